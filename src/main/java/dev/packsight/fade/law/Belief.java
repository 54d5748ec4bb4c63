package dev.packsight.fade.law;

/** What one posterior draw makes of one battery's past. */
public interface Belief {
    /** The battery's age on day zero. */
    double headStartDays();

    /** One way that its life may go, in this use from its last step on. */
    Course course(Pace future, Luck luck);
}
