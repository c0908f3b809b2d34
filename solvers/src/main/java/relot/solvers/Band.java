package relot.solvers;

/** The 5th, 50th and 95th percentiles of a quantity over the simulated paths. */
public record Band(double low, double median, double high) {}
