package relot.solvers.internal.sddp;

/** One way that a stage can turn out, with its chance and the setups that come with it. */
record Branch(double demand, double returns, LotLimits limits, double chance) {}
