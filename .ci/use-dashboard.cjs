// Uses every view in Chromium, by keyboard and at a phone's width: use-dashboard.cjs URL TOKEN PERSON SCREENSHOT_DIRECTORY
const assert = require("assert");
const fs = require("fs");
const { MARKUP, expectSound, inChromium, press } = require("./browser.cjs");

const [url, token, person, pictures] = process.argv.slice(2);

inChromium(url, async (open) => {
  const page = await open(url);
  const visitAll = async (suffix) => {
    for (const link of await page.locator("nav a").all()) {
      const view = (await link.getAttribute("href")).slice(1).split("?")[0];
      await press(link);
      await page.locator(`main[data-view=${view}] h2`).waitFor();
      await expectSound(page, view + suffix);
      await page.screenshot({ path: `${pictures}/${view}${suffix}.png`, fullPage: true });
    }
  };

  await page.locator(".chart svg").first().waitFor();
  await page.keyboard.press("Tab");
  assert.equal(await page.evaluate("document.activeElement.id"), "region");
  assert.equal(await page.locator("nav a").count(), 8);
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
  await page.getByRole("cell", { name: "Resident", exact: true }).first().waitFor();
  await page.screenshot({ path: `${pictures}/timeline.png`, fullPage: true });
  await press(page.getByRole("link", { name: "Work list" }));
  await page.getByText(/^A closing through .* would raise/).waitFor();
  await page.getByRole("group", { name: "Deliveries" }).getByRole("cell", { name: "Counts" }).first().waitFor();
  await page.getByRole("group", { name: "Kinds" }).waitFor();
  await expectSound(page, "the work list");
  await page.screenshot({ path: `${pictures}/work-list.png`, fullPage: true });
  await page.getByRole("spinbutton", { name: "Delivery" }).fill("99");
  await page.keyboard.press("Enter");
  await page.getByText("There are no such findings or rejections.").waitFor();
  await press(page.getByRole("button", { name: "Sign out" }));
  await page.locator("main[data-view=release] h2", { hasText: MARKUP }).waitFor();
  assert.equal(await page.getByText(person).count(), 0);
});
