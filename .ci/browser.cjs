// What the scripts that drive Chromium share.
const assert = require("assert");
const { execSync } = require("child_process");
const { setTimeout } = require("timers/promises");
const axe = require("axe-core");
const { chromium } = require("playwright-core");

exports.MARKUP = "<img src=x onerror=alert(1)>";

/** Runs the script with a function that opens a page. It fails on any script error, dialog or call to another address. */
exports.inChromium = async (url, script) => {
  const browser = await chromium.launch({
    executablePath: execSync("command -v chromium", { encoding: "utf8" }).trim(),
    args: ["--disable-gpu", "--disable-quic", "--disable-background-networking", "--disable-component-update", "--disable-sync"],
  });
  const faults = [];
  const calls = [];
  try {
    await script(async (address, width = 1200) => {
      // A script is quicker than any reader, so a new page waits until half of the service's 300 calls in 10 seconds are free.
      await setTimeout(Math.max(0, (calls.at(-150) ?? 0) + 10_000 - Date.now()));
      const page = await browser.newPage({ viewport: { width, height: 800 } });
      page.on("pageerror", (error) => faults.push(error.message));
      page.on("dialog", (dialog) => faults.push("a dialog") && dialog.dismiss());
      page.on("request", (request) => request.url().includes(url) || /^(data|file):/.test(request.url()) || faults.push(request.url()));
      page.on("request", (request) => request.resourceType() === "fetch" && calls.push(Date.now()));
      await page.goto(address);
      return page;
    });
  } finally {
    await browser.close();
  }
  assert.deepEqual(faults, []);
};

exports.press = async (locator, key = "Enter") => {
  await locator.focus();
  await locator.page().keyboard.press(key);
};

/** The page has no problem to report, fits its width, has no markup from a name, and has no serious fault by axe-core. */
exports.expectSound = async (page, what) => {
  assert.deepEqual(await page.locator(".problem").allTextContents(), [], what);
  assert.equal(await page.locator(".chart svg").count(), await page.locator(".chart").count(), what);
  assert(await page.evaluate("document.documentElement.scrollWidth <= innerWidth"), `${what} is too wide`);
  assert.equal(await page.locator("img").count(), 0, what);
  await page.evaluate(axe.source);
  const { violations } = await page.evaluate("axe.run({ resultTypes: ['violations'] })");
  assert.deepEqual(violations.filter(({ impact }) => ["serious", "critical"].includes(impact)).map(({ id, nodes }) => `${id}: ${nodes[0].html}`), [], what);
};
