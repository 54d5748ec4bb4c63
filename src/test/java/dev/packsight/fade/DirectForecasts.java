package dev.packsight.fade;

import dev.packsight.catalog.Battery;
import dev.packsight.catalog.BatteryType;
import dev.packsight.fade.law.Belief;
import dev.packsight.fade.law.Course;
import dev.packsight.fade.law.FadeModel;
import dev.packsight.fade.law.Life;
import dev.packsight.fade.law.Luck;
import dev.packsight.fade.shape.CapacitySeries;
import dev.packsight.fade.shape.Population;
import dev.packsight.history.checkups.Checkup;
import dev.packsight.history.checkups.Conditions;
import dev.packsight.history.checkups.Position;
import dev.packsight.history.checkups.Source;
import dev.packsight.history.checkups.Use;
import dev.packsight.numerics.Estimate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Forecasts the cells of a study as the service would, but without HTTP, which is quick enough for fitting a prior. */
final class DirectForecasts {

    private final LifeStudy study;
    private final Norms norms;
    private final List<Case> cases = new ArrayList<>();

    private record Case(Biography past, double trueLife) {}

    DirectForecasts(LifeStudy study, List<LifeStudy.Cell> asked) {
        this.study = study;
        norms = Norms.ofUsualCar(
                new BatteryType("f", "cell", 1, null, null, null, study.endPercent(), null, null, null));
        for (LifeStudy.Cell cell : asked) {
            Arrays.stream(study.moments(cell)).forEach(known -> cases.add(new Case(past(cell, known), cell.life())));
        }
    }

    List<CapacitySeries> series(List<LifeStudy.Cell> cells) {
        return FadeModel.PRIOR.series(cells.stream()
                .map(cell -> past(cell, cell.ages().length).life())
                .toList());
    }

    LifeScore score(Population shapes) {
        LifeScore score = new LifeScore();
        List<Luck> lucks = Luck.spread(FadeModel.DRAWS, 0, 1);
        Axis axis = study.axis().equals(Axis.CYCLE.field) ? Axis.CYCLE : Axis.DAYS;
        for (Case one : cases) {
            Life life = one.past().life();
            List<Belief> beliefs = FadeModel.PRIOR.with(shapes).beliefs(life);
            double[] ends = new double[lucks.size()];
            Arrays.setAll(
                    ends,
                    i -> Math.min(
                            Course.HORIZON_DAYS,
                            beliefs.get(i)
                                    .course(life.usual(), lucks.get(i))
                                    .dayAt(study.endPercent(), life.lastDay())));
            score.add(
                    Estimate.ofDraws(ends).map(day -> one.past().timeline().valueOn(axis, day, life.usual())),
                    one.trueLife());
        }
        return score;
    }

    private Biography past(LifeStudy.Cell cell, int known) {
        boolean byCycle = study.axis().equals(Axis.CYCLE.field);
        List<Checkup> checkups = IntStream.range(0, known)
                .mapToObj(i -> new Checkup(
                        Source.UPLOADED,
                        new Position(
                                null,
                                byCycle ? null : cell.ages()[i],
                                byCycle ? (int) cell.ages()[i] : null,
                                null,
                                null),
                        cell.sohPercent()[i] / 100,
                        cell.sohPercent()[i],
                        null,
                        new Use(Conditions.UNKNOWN, null, null, null)))
                .toList();
        return Biographer.write(new Battery(cell.id(), norms.type(), null, List.of(), null), checkups, norms);
    }
}
