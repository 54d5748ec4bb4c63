package dev.packsight.support;

import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.util.Locale;
import java.util.function.Supplier;

/** A result, and the processor time that its thread took, which other programs do not inflate. */
public record Timed<T>(T result, double seconds) {

    private static final ThreadMXBean THREADS = ManagementFactory.getThreadMXBean();

    public static <T> Timed<T> once(Supplier<T> work) {
        long start = THREADS.getCurrentThreadCpuTime();
        T result = work.get();
        return new Timed<>(result, (THREADS.getCurrentThreadCpuTime() - start) / 1e9);
    }

    /** The fastest run within about so many seconds, and of at least three, so that the first ones warm up. */
    public static <T> Timed<T> best(double seconds, Supplier<T> work) {
        Timed<T> best = once(work);
        double spent = best.seconds;
        for (int run = 1; run < 3 || spent < seconds; run++) {
            Timed<T> next = once(work);
            spent += next.seconds;
            best = next.seconds < best.seconds ? next : best;
        }
        return best;
    }

    /** Prints a row of a benchmark's table, and how busy the machine was. */
    public static void row(String format, Object... figures) {
        System.out.printf(
                Locale.ROOT,
                "| %s | (load %.1f)%n",
                String.format(Locale.ROOT, format, figures),
                ManagementFactory.getOperatingSystemMXBean().getSystemLoadAverage());
    }
}
