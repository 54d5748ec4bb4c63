package dev.packsight.capacity;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.IntFunction;

/** A made-up 2 Ah cell that loses capacity with each cycle, and is charged at 1.5 A and then at 4.2 V. */
record Cell(int number) {

    static final String TYPE = "{\"ratedCapacityAh\": 2, \"minVoltageV\": 3}";
    static final int CYCLES = 24;

    private static final double HOLD_FROM_SHARE = 0.85;
    private static final double STEP_S = 40;

    String id() {
        return "cell-" + number;
    }

    double capacityAh(int cycle) {
        return 2 - 0.02 * number - cycle * (0.016 + 0.003 * (number * 7 % 4));
    }

    /** The columns of a charge, cut to a window of voltage and with its time from zero. */
    Map<String, List<Double>> charge(int cycle, double fromV, double toV) {
        Random noise = new Random(1000L * number + cycle);
        double capacityAh = capacityAh(cycle);
        double bend = 0.5 + 0.01 * Math.sin(number * 2.1) + 0.003 * noise.nextGaussian();
        Map<String, List<Double>> columns = new TreeMap<>();
        double share = 0;
        double currentA = 1.5;
        while (currentA > 0.03) {
            double voltageV = 3.3 + 0.9 * Math.pow(Math.min(1, share / HOLD_FROM_SHARE), bend);
            currentA = 1.5 * Math.min(1, (1 - share) / (1 - HOLD_FROM_SHARE));
            if (voltageV >= fromV && voltageV <= toV) {
                Map.of(
                                "voltageV",
                                voltageV,
                                "currentA",
                                currentA,
                                "temperatureC",
                                24 + currentA + noise.nextDouble() / 5)
                        .forEach((name, value) -> columns.computeIfAbsent(name, absent -> new ArrayList<>())
                                .add(value));
                List<Double> timeS = columns.computeIfAbsent("timeS", absent -> new ArrayList<>());
                timeS.add(STEP_S * timeS.size());
            }
            share += currentA * STEP_S / 3600 / capacityAh;
        }
        return columns;
    }

    Map<String, List<Double>> charge(int cycle) {
        return charge(cycle, 0, 5);
    }

    /** Its cycles as an upload, each with a whole charge and with what the function gives as its capacity. */
    List<Map<String, Object>> cycles(IntFunction<Double> label) {
        List<Map<String, Object>> cycles = new ArrayList<>();
        for (int cycle = 1; cycle <= CYCLES; cycle++) {
            Map<String, Object> fields = new HashMap<>(Map.of("cycle", cycle, "charge", charge(cycle)));
            fields.put("capacityAh", label.apply(cycle));
            cycles.add(fields);
        }
        return cycles;
    }

    /**
     * Samples of a cycler that starts each cycle with its discharge. The charge that ends cycle n is that of a cell at
     * {@code ages[n]}, and the discharge of cycle n + 1 draws that capacity.
     */
    List<Map<String, Object>> dischargeFirst(int... ages) {
        List<Map<String, Object>> samples = new ArrayList<>();
        for (int cycle = 1; cycle < ages.length; cycle++) {
            int steps = (int) (capacityAh(ages[cycle - 1]) / 2 * 3600 / STEP_S);
            for (int step = 0; step <= steps; step++) {
                add(samples, cycle, 4.1 - 1.11 * step / steps, -2);
            }
            Map<String, List<Double>> charge = charge(ages[cycle]);
            add(samples, cycle, 3.2, 0);
            for (int i = 0; i < charge.get("timeS").size(); i++) {
                add(
                        samples,
                        cycle,
                        charge.get("voltageV").get(i),
                        charge.get("currentA").get(i));
            }
            add(samples, cycle, 4.19, 0);
        }
        return samples;
    }

    private static void add(List<Map<String, Object>> samples, int cycle, double voltageV, double currentA) {
        samples.add(Map.of(
                "elapsedS", samples.size() * STEP_S, "cycle", cycle, "voltageV", voltageV, "currentA", currentA));
    }
}
