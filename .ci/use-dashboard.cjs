// Uses every view in Chromium, by keyboard and at a phone's width: use-dashboard.cjs URL TOKEN PERSON SCREENSHOT_DIRECTORY
const assert = require("assert");
const { execSync } = require("child_process");
const fs = require("fs");
const { chromium } = require("playwright-core");

const [url, token, person, pictures] = process.argv.slice(2);
const MARKUP = "<img src=x onerror=alert(1)>";

async function use(page) {
  const faults = [];
  page.on("pageerror", (error) => faults.push(error.message));
  page.on("dialog", (dialog) => faults.push("a dialog") && dialog.dismiss());
  page.on("request", (request) => request.url().includes(url) || request.url().startsWith("data:") || faults.push(request.url()));
  const press = async (locator) => {
    await locator.focus();
    await page.keyboard.press("Enter");
  };
  const visitAll = async (suffix) => {
    for (const link of await page.locator("nav a").all()) {
      const view = (await link.getAttribute("href")).slice(1);
      await press(link);
      await page.locator(`main[data-view=${view}] h2`).waitFor();
      assert.deepEqual(await page.locator(".problem").allTextContents(), [], view);
      assert.equal(await page.locator(".chart svg").count(), await page.locator(".chart").count(), view);
      assert(await page.evaluate("document.documentElement.scrollWidth <= innerWidth"), `${view} is too wide`);
      await page.screenshot({ path: `${pictures}/${view}${suffix}.png`, fullPage: true });
    }
  };

  await page.goto(url);
  await page.locator(".chart svg").first().waitFor();
  await page.keyboard.press("Tab");
  assert.equal(await page.evaluate("document.activeElement.id"), "region");
  assert.equal(await page.locator("nav a").count(), 6);
  await visitAll("");

  await press(page.getByRole("link", { name: "Pyramid" }));
  await page.selectOption("#region", "0114");
  await page.locator("main[data-view=pyramid] h2", { hasText: MARKUP }).waitFor();
  const download = page.waitForEvent("download");
  await press(page.getByRole("button", { name: "CSV: Households by size" }));
  assert.match(fs.readFileSync(await (await download).path(), "utf8"), /^region,size,households 2023\n0114,1,\d+\n/);

  await press(page.getByRole("link", { name: "Projections" }));
  await page.locator("main[data-view=projections] h2", { hasText: MARKUP }).waitFor();
  await page.getByRole("img", { name: "Aged 6-15" }).locator("svg").waitFor();
  await page.screenshot({ path: `${pictures}/municipal-projection.png`, fullPage: true });

  await page.fill("#token", "wrong");
  await page.keyboard.press("Enter");
  await page.getByText("The token was not accepted").waitFor();
  await page.fill("#token", token);
  await page.keyboard.press("Enter");
  await page.getByText("The figures are exact").waitFor();
  await page.setViewportSize({ width: 375, height: 700 });
  await visitAll("-phone");
  await page.getByLabel("Identity number").fill(person);
  await page.keyboard.press("Enter");
  await page.getByRole("cell", { name: "resident", exact: true }).first().waitFor();
  await page.screenshot({ path: `${pictures}/timeline.png`, fullPage: true });
  await press(page.getByRole("link", { name: "Work list" }));
  await page.getByText(/^A closing through .* would raise/).waitFor();
  await page.getByRole("group", { name: "Deliveries" }).getByRole("cell", { name: "Counts" }).first().waitFor();
  await page.getByRole("group", { name: "Kinds" }).waitFor();
  assert(await page.evaluate("document.documentElement.scrollWidth <= innerWidth"), "the work list is too wide");
  await page.screenshot({ path: `${pictures}/work-list.png`, fullPage: true });
  await page.getByRole("spinbutton", { name: "Delivery" }).fill("99");
  await page.keyboard.press("Enter");
  await page.getByText("There are no such findings or rejections.").waitFor();
  await press(page.getByRole("button", { name: "Sign out" }));
  await page.locator("main[data-view=release] h2", { hasText: MARKUP }).waitFor();
  assert.equal(await page.getByText(person).count(), 0);
  assert.equal(await page.locator("img").count(), 0);
  assert.deepEqual(faults, []);
}

async function main() {
  const browser = await chromium.launch({
    executablePath: execSync("command -v chromium", { encoding: "utf8" }).trim(),
    args: ["--disable-gpu", "--disable-quic", "--disable-background-networking", "--disable-component-update", "--disable-sync"],
  });
  try {
    await use(await browser.newPage({ viewport: { width: 1200, height: 800 } }));
  } finally {
    await browser.close();
  }
}

main();
