package relot.solvers;

/** What a policy costs a period once the opening stock no longer matters, by simulation. */
public record LongRun(double costPerPeriod, double stdError) {}
