package dev.packsight.history.samples;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class BlockCodecTest {

    @Test
    void anyNumbersComeBackExactly() {
        Random random = new Random(1);
        double[] odd = {Double.NaN, Double.MIN_VALUE, Double.MAX_VALUE, -1e15, 0x1p53 - 1, 0.1 + 0.2, 0};
        for (int round = 0; round < 500; round++) {
            int rows = 1 + random.nextInt(40);
            double scale = Math.pow(10, random.nextInt(14));
            double[] values = random.doubles(rows)
                    .map(x -> Math.rint((x - 0.5) * 1e6) / scale + 0.0)
                    .toArray();
            if (random.nextBoolean()) {
                values[random.nextInt(rows)] = odd[random.nextInt(odd.length)];
            }
            long[] times = random.longs(rows, -1L << 50, 1L << 55).sorted().toArray();
            String[] drivers = random.ints(rows, 0, 3)
                    .mapToObj(List.of("", "Zoë", "司机")::get)
                    .toArray(String[]::new);

            Samples back = BlockCodec.decode(
                    BlockCodec.encode(new Samples(times, Map.of("x", values), Map.of("driver", drivers))));

            assertThat(back.timesMicros()).isEqualTo(times);
            assertThat(back.numbers("x")).isEqualTo(values);
            assertThat(back.texts("driver")).isEqualTo(drivers);
        }
    }

    @Test
    void anInstrumentsDecimalsTakeAboutAByteEach() {
        Random random = new Random(1);
        long[] times = IntStream.range(0, 4096)
                .mapToLong(row -> 1_782_892_800_000_000L + row * 10_000_000L)
                .toArray();
        double[] voltageV = random.ints(4096, 3700, 3730)
                .mapToDouble(tenths -> tenths / 10.0)
                .toArray();

        assertThat(BlockCodec.encode(new Samples(times, Map.of("voltageV", voltageV), Map.of())))
                .hasSizeLessThan(4096);
    }

    /** Stored by users: whatever the writer becomes, these bytes must keep their meaning. */
    @Test
    void aBlockOfFormatOneReads() {
        Samples block = BlockCodec.decode(HexFormat.of()
                .parseHex("010000004028b52ffd20400102000380897a00c096b1020208766f6c746167655603813a00180178"
                        + "7f189c002d7500440000548800fb3c0021e40009370040fe0001066472697665720201610100"));

        assertThat(block.timesMicros()).containsExactly(1_000_000, 1_000_000, 3_500_000);
        assertThat(block.numbers("voltageV")).isEqualTo(new double[] {3.712, Double.NaN, 3.7});
        assertThat(block.numbers("x")).containsExactly(Math.PI, -1e300, 0);
        assertThat(block.texts("driver")).containsExactly("a", "a", "");
    }
}
