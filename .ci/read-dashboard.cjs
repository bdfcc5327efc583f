// Prints what the dashboard shows a visitor without a token, as JSON: read-dashboard.cjs URL VIEW...
const { inChromium } = require("./browser.cjs");

const [url, ...views] = process.argv.slice(2);

inChromium(url, async (open) => {
  const shown = {};
  for (const view of views) {
    const page = await open(`${url}/#${view}`);
    await page.locator("main h2").waitFor();
    shown[view] = await page.evaluate(() => ({
      text: document.querySelector("main").textContent,
      tables: Object.fromEntries([...document.querySelectorAll("main [role=group]")].map((group) =>
        [group.getAttribute("aria-label"), [...group.querySelectorAll("tbody tr")].map((row) => [...row.cells].map((cell) => cell.textContent))])),
    }));
    await page.close();
  }
  console.log(JSON.stringify(shown));
});
