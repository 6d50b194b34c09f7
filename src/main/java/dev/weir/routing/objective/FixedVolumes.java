package dev.weir.routing.objective;

/** An objective that carries every volume in full, at the least charge. */
abstract class FixedVolumes extends Objective {
  private static final long serialVersionUID = 1;

  @Override
  public boolean fixesVolumes() {
    return true;
  }

  @Override
  public boolean minimizes() {
    return true;
  }
}
