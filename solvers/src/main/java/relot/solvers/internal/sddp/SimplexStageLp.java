package relot.solvers.internal.sddp;

import org.jspecify.annotations.Nullable;

/**
 * The paper's stage LP by a warm-started dual simplex that allocates nothing. Neighbouring outcomes
 * mostly share a basis, so most solves are one check and no pivot. An answer whose primal and dual
 * values disagree is tried again from cold, and then handed to GLOP.
 */
final class SimplexStageLp implements StageLp {
  private static final int SOME_MADE = 0;
  private static final int MOST_MADE = 1;
  private static final int SOME_REMADE = 2;
  private static final int MOST_REMADE = 3;
  private static final int RETURNS_ON_HAND = 4;
  private static final int LINE_TIME = 5;
  private static final int SOME_MISSING = 6;
  private static final int SHORTAGE = 7;
  private static final int MOST_MISSING = 8;
  private static final int SOME_TO_GO = 9;
  private static final int FIRST_CUT = 10;

  private static final int MOST_PIVOTS = 200;
  private static final int MOST_REPAIRS = 3;
  static final double FEASIBILITY = 1e-10;
  static final double DUALITY_GAP = 1e-8;

  private final Stage stage;
  private final CutSet cuts;
  private final double first;
  private final double lost;
  private final double makingTime;
  private final double remakingTime;
  private final double[] costs;
  private final Basis basis;
  private final Basis marked;

  /** The right-hand sides of the rows that are not cuts. */
  private final double[] bounds = new double[FIRST_CUT];

  /** Each tight row's right-hand side. */
  private final double[] tight = new double[Basis.SIZE];

  private double serviceable;
  private double returns;
  private double made;
  private double remade;
  private double missing;
  private double toGo;
  private double perServiceable;
  private double perReturn;
  private boolean warm;
  private boolean fellBack;
  private @Nullable GlopStageLp fallback;

  /** The last point that was found to lie above every cut. */
  private double clearedServiceable = Double.NaN;

  private double clearedReturns;
  private double clearedToGo;

  SimplexStageLp(Stage stage, CutSet cuts) {
    this.stage = stage;
    this.cuts = cuts;
    first = stage.lotsComeFirst ? 1 : 0;
    lost = stage.parts.get(0).losesSales() ? 1 : 0;
    makingTime = stage.choices.get(0).time();
    remakingTime = stage.choices.get(1).time();
    costs =
        new double[] {
          stage.choices.get(0).cost(), stage.choices.get(1).cost(), stage.choices.get(2).cost(), 1
        };
    basis = new Basis(costs);
    marked = new Basis(costs);
    startCold();
    mark();
  }

  @Override
  public void mark() {
    if (!warm) {
      startCold();
    }
    marked.copy(basis);
  }

  @Override
  public void reset() {
    basis.copy(marked);
    restart();
  }

  private void startCold() {
    basis.bound(0, SOME_MADE, 1);
    basis.bound(1, costs[1] < 0 ? RETURNS_ON_HAND : SOME_REMADE, costs[1] < 0 ? -1 : 1);
    basis.bound(2, SOME_MISSING, 1);
    basis.bound(3, SOME_TO_GO, 1);
    restart();
  }

  private void restart() {
    warm = true;
    clearedServiceable = Double.NaN;
    readSlopes();
  }

  @Override
  public double solve(double[] position, Branch branch) {
    LotLimits limits = branch.limits();
    LotLimits.Sizes sizes = limits.sizes().get(0);
    serviceable = position[0];
    returns = position[1];
    bounds[MOST_MADE] = -sizes.mostMade();
    bounds[MOST_REMADE] = -sizes.mostRemade();
    bounds[RETURNS_ON_HAND] = -returns;
    bounds[LINE_TIME] = -limits.lineTime();
    bounds[SHORTAGE] = -serviceable;
    bounds[MOST_MISSING] =
        lost > 0 ? Math.min(-branch.demand(0), serviceable) : Double.NEGATIVE_INFINITY;
    if (!warm || !optimise()) {
      startCold();
      if (!optimise()) {
        return solveWithGlop(position, branch);
      }
    }
    return objective()
        + stage.holding[0] * serviceable
        + stage.holding[1] * returns
        + limits.setupCost();
  }

  private boolean optimise() {
    for (int slot = 0; slot < Basis.SIZE; slot++) {
      tight[slot] = rightHandSide(basis.rows[slot]);
      if (tight[slot] == Double.NEGATIVE_INFINITY) {
        return false;
      }
    }
    int repairs = 0;
    for (int pivots = 0; pivots < MOST_PIVOTS; pivots++) {
      double[] moves = basis.moves;
      made = moves[0] * tight[0] + moves[4] * tight[1] + moves[8] * tight[2] + moves[12] * tight[3];
      remade =
          moves[1] * tight[0] + moves[5] * tight[1] + moves[9] * tight[2] + moves[13] * tight[3];
      missing =
          moves[2] * tight[0] + moves[6] * tight[1] + moves[10] * tight[2] + moves[14] * tight[3];
      toGo =
          moves[3] * tight[0] + moves[7] * tight[1] + moves[11] * tight[2] + moves[15] * tight[3];
      int row = violatedRow();
      if (row < 0 && (pivots == 0 || basis.isSound()) && hasNoDualityGap()) {
        if (pivots > 0) {
          readSlopes();
        }
        return true;
      }
      if (row < 0 || basis.holds(row)) {
        if (++repairs > MOST_REPAIRS) {
          return false;
        }
        basis.reinvert();
        continue;
      }
      int slot = enter(row);
      if (slot < 0) {
        return false;
      }
      tight[slot] = rightHandSide(row);
    }
    return false;
  }

  private int violatedRow() {
    double slack =
        FEASIBILITY
            * (Math.abs(serviceable)
                + returns
                + Math.abs(made)
                + Math.abs(remade)
                + Math.abs(missing));
    if (made < -slack) {
      return SOME_MADE;
    } else if (remade < -slack) {
      return SOME_REMADE;
    } else if (missing < -slack) {
      return SOME_MISSING;
    } else if (-made < bounds[MOST_MADE] - slack) {
      return MOST_MADE;
    } else if (-remade < bounds[MOST_REMADE] - slack) {
      return MOST_REMADE;
    } else if (remade > returns + slack) {
      return RETURNS_ON_HAND;
    } else if (-makingTime * (made - slack) - remakingTime * (remade - slack) < bounds[LINE_TIME]) {
      return LINE_TIME;
    } else if (missing + first * (made + remade) < bounds[SHORTAGE] - slack) {
      return SHORTAGE;
    } else if (-missing < bounds[MOST_MISSING] - slack) {
      return MOST_MISSING;
    }
    return violatedCut(slack);
  }

  private int violatedCut(double slack) {
    double nextServiceable = serviceable + made + remade + lost * missing;
    double nextReturns = returns - remade;
    double allowance =
        FEASIBILITY
            * (Math.abs(toGo)
                + Math.abs(tight[0])
                + Math.abs(tight[1])
                + Math.abs(tight[2])
                + Math.abs(tight[3]));
    // Outcomes that order up to the same stock need no second look at the cuts.
    if (Math.abs(nextServiceable - clearedServiceable) + Math.abs(nextReturns - clearedReturns)
            <= slack / 1024
        && toGo >= clearedToGo - allowance) {
      return -1;
    }
    int cut = cuts.highestAbove(toGo + allowance, nextServiceable, nextReturns);
    if (cut >= 0) {
      return FIRST_CUT + cut;
    }
    if (toGo < -allowance) {
      return SOME_TO_GO;
    }
    clearedServiceable = nextServiceable;
    clearedReturns = nextReturns;
    clearedToGo = toGo;
    return -1;
  }

  private int enter(int row) {
    return switch (row) {
      case SOME_MADE -> basis.enter(row, 1, 0, 0, 0);
      case MOST_MADE -> basis.enter(row, -1, 0, 0, 0);
      case SOME_REMADE -> basis.enter(row, 0, 1, 0, 0);
      case MOST_REMADE, RETURNS_ON_HAND -> basis.enter(row, 0, -1, 0, 0);
      case LINE_TIME -> basis.enter(row, -makingTime, -remakingTime, 0, 0);
      case SOME_MISSING -> basis.enter(row, 0, 0, 1, 0);
      case SHORTAGE -> basis.enter(row, first, first, 1, 0);
      case MOST_MISSING -> basis.enter(row, 0, 0, -1, 0);
      case SOME_TO_GO -> basis.enter(row, 0, 0, 0, 1);
      default -> {
        double slope = cuts.slopes[0][row - FIRST_CUT];
        yield basis.enter(row, -slope, cuts.slopes[1][row - FIRST_CUT] - slope, -lost * slope, 1);
      }
    };
  }

  private double rightHandSide(int row) {
    if (row < FIRST_CUT) {
      return bounds[row];
    }
    int cut = row - FIRST_CUT;
    return cuts.intercept[cut] + cuts.slopes[0][cut] * serviceable + cuts.slopes[1][cut] * returns;
  }

  private double objective() {
    return costs[0] * made + costs[1] * remade + costs[2] * missing + toGo;
  }

  private boolean hasNoDualityGap() {
    double dual = 0;
    double size = 0;
    for (int slot = 0; slot < Basis.SIZE; slot++) {
      dual += basis.duals[slot] * tight[slot];
      size += Math.abs(basis.duals[slot] * tight[slot]);
    }
    return Math.abs(objective() - dual)
        <= DUALITY_GAP * (size + Math.abs(costs[0] * made) + Math.abs(toGo));
  }

  private void readSlopes() {
    perServiceable = stage.holding[0];
    perReturn = stage.holding[1];
    for (int slot = 0; slot < Basis.SIZE; slot++) {
      int row = basis.rows[slot];
      if (row >= FIRST_CUT) {
        perServiceable += basis.duals[slot] * cuts.slopes[0][row - FIRST_CUT];
        perReturn += basis.duals[slot] * cuts.slopes[1][row - FIRST_CUT];
      } else if (row == SHORTAGE) {
        perServiceable -= basis.duals[slot];
      } else if (row == RETURNS_ON_HAND) {
        perReturn -= basis.duals[slot];
      }
    }
  }

  private double solveWithGlop(double[] position, Branch branch) {
    if (fallback == null) {
      fallback = new GlopStageLp(stage, cuts);
    }
    double value = fallback.solve(position, branch);
    made = fallback.chosen(0);
    remade = fallback.chosen(1);
    perServiceable = fallback.slope(0);
    perReturn = fallback.slope(1);
    warm = false;
    fellBack = true;
    return value;
  }

  /** Whether any solve so far had to be handed to GLOP. */
  boolean hasFallenBack() {
    return fellBack;
  }

  @Override
  public double chosen(int choice) {
    return choice == 0 ? made : remade;
  }

  @Override
  public double slope(int slot) {
    return slot == 0 ? perServiceable : perReturn;
  }

  @Override
  public void close() {
    if (fallback != null) {
      fallback.close();
      fallback = null;
    }
  }
}
