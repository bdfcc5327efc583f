// Uses the map, the table builder and their addresses by keyboard, in each language and at two widths, and prints a bulletin:
// use-map-and-builder.cjs URL BULLETIN SCREENSHOT_DIRECTORY
const assert = require("assert");
const fs = require("fs");
const { MARKUP, expectSound, inChromium, press } = require("./browser.cjs");

const [url, bulletin, pictures] = process.argv.slice(2);
const WORDS = {
  en: { map: "Map", builder: "Table builder", population: "Population", women: "women", decimal: /: \d+(\.\d+)?$/, home: "Sweden", tile: /In December 2023.*against December 2022/ },
  sv: { map: "Karta", builder: "Skapa tabell", population: "Folkmängd", women: "kvinnor", decimal: /: \d+(,\d+)?$/, home: "Sverige", tile: /I december 2023.*jämfört med december 2022/ },
};
const byId = (page, id) => page.locator(`[id="${id}"]`);
const cells = (page) => page.locator("main tbody tr").evaluateAll((rows) => rows.map((row) => [...row.cells].map((cell) => cell.textContent)));

/** Does something that draws the view anew, and waits for that. */
async function redrawn(page, action) {
  const before = await page.locator("main tbody").first().elementHandle();
  await action();
  await page.waitForFunction((node) => !node.isConnected, before);
}

/** Opens a list, goes to an option with the arrow keys, and takes it. */
async function pick(page, id, value) {
  const place = await byId(page, id).evaluate((list, wanted) => [...list.options].findIndex((option) => option.value === wanted), value);
  assert(place >= 0, `${id} has no ${value}`);
  await press(byId(page, id), "Space");
  for (const key of ["Home", ...Array(place).fill("ArrowDown"), "Enter"]) await page.keyboard.press(key);
}

async function expectShared(page, open, width) {
  const other = await open(page.url(), width);
  await other.locator("main tbody").first().waitFor();
  assert.equal(await other.locator("main h2").textContent(), await page.locator("main h2").textContent());
  assert.deepEqual(await cells(other), await cells(page));
  await other.close();
}

async function figuresOf(query) {
  return (await (await fetch(`${url}/api/v2/tables/${query}`)).json()).value;
}

async function useMap(page, words, check) {
  await redrawn(page, () => press(page.getByRole("link", { name: words.map })));
  assert.equal(await page.locator("#map path:not(.outline)").count(), 290);
  await press(page.locator("#map"), "ArrowDown");
  const [[first, value]] = await cells(page);
  assert.equal(await page.locator(".reading").textContent(), `${first.replace("1. ", "")}: ${value}`);
  assert.match(await page.locator(".reading").textContent(), words.decimal);
  await redrawn(page, () => page.keyboard.press("Enter"));
  assert.match(page.url(), /region=\d{4}/);
  assert.equal(await page.evaluate("document.activeElement.id"), "map");
  await check("map");

  await redrawn(page, () => pick(page, "by", "county"));
  assert.equal(await page.locator("#map").count(), 0, "the counties have no outlines, and so only a ranking");
  await redrawn(page, () => page.selectOption("#region", "0114"));
  await redrawn(page, () => page.selectOption("#table", "population"));
  await redrawn(page, () => pick(page, "by", "school"));
  await page.locator("#map").getByRole("option", { name: MARKUP }).waitFor();
  const [north] = await figuresOf("population/data?valueCodes[school]=N&valueCodes[region]=0114&valueCodes[ContentsCode]=*&valueCodes[Tid]=2023");
  assert.deepEqual((await cells(page)).filter(([name]) => name.includes(MARKUP)).map((row) => row[1]), [`${north}`]);
  await check("areas");
}

/** A rate divides by all of an area's residents, the title names what is counted, and an outline in metres is left off a map in degrees. */
async function expectRates(open, lang, words) {
  const page = await open(`${url}/#map?lang=${lang}&table=population&by=school&in.sex=F&rate=1000`);
  await page.locator("#map").waitFor();
  const [women] = await figuresOf("population/data?valueCodes[school]=N&valueCodes[sex]=F&valueCodes[ContentsCode]=*&valueCodes[Tid]=2023");
  const [[, rate]] = (await cells(page)).filter(([name]) => name.includes(MARKUP));
  const [all] = await figuresOf("population/data?valueCodes[school]=N&valueCodes[ContentsCode]=*&valueCodes[Tid]=2023");
  assert(women > 0 && women < all);
  assert.equal(Number(rate.replace(",", ".")), Math.round(1e4 * women / all) / 10);
  assert.match(await page.locator("main h2").textContent(), new RegExp(`^${words.population}.*${words.women}`));
  assert.equal(await page.locator("#map path:not(.outline)").count(), 2);
  await page.close();
}

async function useBuilder(page, words, check) {
  await redrawn(page, () => press(page.getByRole("link", { name: words.builder })));
  for (const variable of ["sex", "age"]) {
    await pick(page, "add", variable);
    await redrawn(page, () => press(byId(page, "add-it")));
  }
  await redrawn(page, () => pick(page, "list.age", "agg_age_10"));
  await redrawn(page, () => press(byId(page, "in.sex"), "Home"));
  await redrawn(page, () => press(byId(page, "across.sex"), "Space"));
  const expected = await figuresOf("population/data?valueCodes[region]=0114&valueCodes[sex]=F&codelist[age]=agg_age_10&valueCodes[age]=*&valueCodes[ContentsCode]=*&valueCodes[Tid]=2023");
  assert.deepEqual((await cells(page)).map((row) => Number(row.at(-1))), expected);
  assert.match((await page.locator("main thead").textContent()).toLowerCase(), new RegExp(words.women));
  const download = page.waitForEvent("download");
  await press(page.getByRole("button", { name: /^CSV/ }));
  assert.deepEqual(fs.readFileSync(await (await download).path(), "utf8").trim().split("\n").slice(1).map((line) => Number(line.split(",").at(-1))), expected);
  await check("builder");
}

inChromium(url, async (open) => {
  for (const [lang, width] of [["sv", 1200], ["en", 375], ["sv", 375]]) {
    const words = WORDS[lang];
    const page = await open(`${url}/#release${lang === "en" ? "?lang=sv" : ""}`, width);
    await page.locator("main h2").waitFor();
    await redrawn(page, () => pick(page, "language", lang));
    assert.equal(await page.locator("html").getAttribute("lang"), lang);
    assert.match(await page.locator("dl > div").nth(1).textContent(), words.tile);
    const check = async (name) => {
      await expectSound(page, `${name} in ${lang} at ${width}`);
      await expectShared(page, open, width);
      await page.screenshot({ path: `${pictures}/${name}-${lang}-${width}.png`, fullPage: true });
    };
    await redrawn(page, () => press(page.locator('nav a[href^="#overcoverage"]')));
    await page.getByRole("rowheader", { name: words.home, exact: true }).waitFor();
    await useMap(page, words, check);
    await useBuilder(page, words, check);
    await page.close();
    await expectRates(open, lang, words);
  }
  const printed = await open(`file://${bulletin}`, 375);
  await expectSound(printed, "the bulletin");
  const pdf = (await printed.pdf({ path: `${pictures}/bulletin.pdf`, preferCSSPageSize: true })).toString("latin1");
  assert.match(pdf, /MediaBox \[0 0 59[45]\S* 84[12]/, "the pages are A4");
  assert(pdf.match(/\/Type \/Page\b/g).length <= 3, "the bulletin has at most three pages");
});
