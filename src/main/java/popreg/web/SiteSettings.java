package popreg.web;

import popreg.language.Language;

/**
 * How a service presents its register.
 *
 * @param language that of a caller who asks for none
 * @param remark a note for the head of every page and for every table, or nothing
 */
public record SiteSettings(Language language, String remark) {
  public static final SiteSettings USUAL = new SiteSettings(Language.ENGLISH, "");
}
