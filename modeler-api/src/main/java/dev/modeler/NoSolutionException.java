package dev.modeler;

/** Thrown when a {@link Solution} is asked for a number that its solve did not establish. */
public final class NoSolutionException extends IllegalStateException {
  private static final long serialVersionUID = 1;

  /** The status of the solution. */
  private final Status status;

  NoSolutionException(Status status, String message) {
    super(message);
    this.status = status;
  }

  /** {@return the status of the solution that was asked} */
  public Status status() {
    return status;
  }
}
