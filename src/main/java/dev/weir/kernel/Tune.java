package dev.weir.kernel;

public final class Tune {
  public static double get(String name, double usual) {
    String v = System.getProperty(name);
    return v == null ? usual : Double.parseDouble(v);
  }
}
