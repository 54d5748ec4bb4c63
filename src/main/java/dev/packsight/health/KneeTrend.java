package dev.packsight.health;

final class KneeTrend {
    static final String SOURCE = "knee";

    private KneeTrend() {}
}
