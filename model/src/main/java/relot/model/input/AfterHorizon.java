package relot.model.input;

/** Whether a plan takes the plant to close at its horizon, or to go on. */
public enum AfterHorizon {
  STOP,
  CONTINUE
}
