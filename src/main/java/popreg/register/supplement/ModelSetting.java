package popreg.register.supplement;

/** One setting of the overcoverage model, by its name in a file. */
public record ModelSetting(String name, double value) implements Supplement {}
