package relot.model;

/** The demand and returns that one period brings. */
public record Outcome(double demand, double returns) {}
