// Prints what the dashboard shows a visitor without a token, as JSON: read-dashboard.cjs URL VIEW...
const { execSync } = require("child_process");
const { chromium } = require("playwright-core");

const [url, ...views] = process.argv.slice(2);

async function main() {
  const browser = await chromium.launch({
    executablePath: execSync("command -v chromium", { encoding: "utf8" }).trim(),
    args: ["--disable-gpu", "--disable-quic", "--disable-background-networking", "--disable-component-update", "--disable-sync"],
  });
  try {
    const shown = {};
    for (const view of views) {
      const page = await browser.newPage();
      await page.goto(`${url}/#${view}`);
      await page.locator("main h2").waitFor();
      shown[view] = await page.evaluate(() => ({
        text: document.querySelector("main").textContent,
        tables: Object.fromEntries([...document.querySelectorAll("main [role=group]")].map((group) =>
          [group.getAttribute("aria-label"), [...group.querySelectorAll("tbody tr")].map((row) => [...row.cells].map((cell) => cell.textContent))])),
      }));
      await page.close();
    }
    console.log(JSON.stringify(shown));
  } finally {
    await browser.close();
  }
}

main();
