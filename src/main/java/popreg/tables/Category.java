package popreg.tables;

/**
 * One value of a table's variable.
 *
 * @param name that of a region or a country; else empty
 * @param words what people read in the place of a code that is no word of their language; else
 *     empty
 */
public record Category(String code, String name, String words) {
  public Category(String code, String name) {
    this(code, name, "");
  }

  public static Category of(String code) {
    return new Category(code, "");
  }

  /** The name or the words, or else the code. */
  public String label() {
    return !name.isEmpty() ? name : words.isEmpty() ? code : words;
  }

  /** A text that tells the category from all others. */
  public String codeAndName() {
    if (!words.isEmpty()) {
      return words;
    }
    return name.isEmpty() || name.replace(",", "").equals(code.replace('_', ' '))
        ? code
        : code + " " + name;
  }
}
