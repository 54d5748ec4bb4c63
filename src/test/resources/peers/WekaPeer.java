import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import weka.classifiers.bayes.BayesNet;
import weka.classifiers.bayes.net.estimate.SimpleEstimator;
import weka.classifiers.bayes.net.search.local.TAN;
import weka.core.Attribute;
import weka.core.FastVector;
import weka.core.Instance;
import weka.core.Instances;
import weka.filters.Filter;
import weka.filters.supervised.attribute.Discretize;

/**
 * Weka's side of NetworkBenchmark, run as a source file outside the build. Its arguments are the number of classes and
 * the seconds for which each step is repeated.
 */
class WekaPeer {
    private static final ThreadMXBean THREADS = ManagementFactory.getThreadMXBean();
    private static double secondsEach;
    private static double[] seconds = {};

    public static void main(String[] arguments) throws Exception {
        Instances table = read(Integer.parseInt(arguments[0]));
        secondsEach = Double.parseDouble(arguments[1]);
        Instances[] binned = new Instances[1];
        Discretize bins = best(() -> {
            Discretize filter = new Discretize();
            filter.setInputFormat(table);
            binned[0] = Filter.useFilter(table, filter);
            return filter;
        });
        BayesNet network = best(() -> {
            TAN tree = new TAN();
            tree.setOptions(new String[] {"-S", "ENTROPY"});
            SimpleEstimator laplace = new SimpleEstimator();
            laplace.setAlpha(1);
            BayesNet net = new BayesNet();
            net.setSearchAlgorithm(tree);
            net.setEstimator(laplace);
            net.setUseADTree(false);
            net.buildClassifier(binned[0]);
            return net;
        });
        // The rows are in their bins already, which Packsight's time includes.
        double[][] posteriors = best(() -> {
            double[][] answers = new double[table.numInstances()][];
            for (int i = 0; i < answers.length; i++) {
                answers[i] = network.distributionForInstance(binned[0].instance(i));
            }
            return answers;
        });
        double[][] cuts = new double[table.classIndex()][];
        Arrays.setAll(cuts, i -> bins.getCutPoints(i) == null ? new double[0] : bins.getCutPoints(i));
        int root = 0;
        while (network.getNrOfParents(root) > 1) {
            root++;
        }
        write("root", new double[] {root});
        write("cuts", cuts);
        write("posteriors", posteriors);
        write("seconds", seconds);
    }

    /** Notes the fastest of at least three runs. */
    private static <T> T best(Callable<T> work) throws Exception {
        T result = null;
        double best = Double.POSITIVE_INFINITY;
        double spent = 0;
        for (int run = 0; run < 3 || spent < secondsEach; run++) {
            long start = THREADS.getCurrentThreadCpuTime();
            result = work.call();
            double taken = (THREADS.getCurrentThreadCpuTime() - start) / 1e9;
            best = Math.min(best, taken);
            spent += taken;
        }
        seconds = Arrays.copyOf(seconds, seconds.length + 1);
        seconds[seconds.length - 1] = best;
        return result;
    }

    private static Instances read(int classes) throws IOException {
        List<double[]> rows = Files.readAllLines(Path.of("table")).stream()
                .map(line -> Arrays.stream(line.split(" ")).mapToDouble(Double::parseDouble).toArray())
                .toList();
        FastVector attributes = new FastVector();
        for (int i = 1; i < rows.get(0).length; i++) {
            attributes.addElement(new Attribute("x" + i));
        }
        FastVector labels = new FastVector();
        for (int label = 0; label < classes; label++) {
            labels.addElement("class" + label);
        }
        attributes.addElement(new Attribute("class", labels));
        Instances table = new Instances("charges", attributes, rows.size());
        table.setClassIndex(attributes.size() - 1);
        rows.forEach(row -> table.add(new Instance(1, row)));
        return table;
    }

    private static void write(String file, double[]... rows) throws IOException {
        Files.write(
                Path.of(file),
                Arrays.stream(rows)
                        .map(row -> Arrays.stream(row).mapToObj(Double::toString).collect(Collectors.joining(" ")))
                        .toList());
    }
}
