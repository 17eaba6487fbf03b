// Takes the README's picture of the map: npm run build && npx tsx tools/interop/map-picture.ts
import { fileURLToPath } from "node:url";
import { launchChromium } from "./chromium.ts";
import { startWeft } from "./programs.ts";

const path = fileURLToPath(new URL("../../docs/images/map.png", import.meta.url));

const [node, browser] = await Promise.all([
  startWeft(["dev", "--temp", "--demo", "--json"]),
  launchChromium(),
]);
try {
  const page = await browser.newPage({ viewport: { width: 1200, height: 680 } });
  await page.goto(`${node.rest}/explorer/#/map`);
  await page.locator(".results button").last().click();
  await page.getByText("Fit results").click();
  await page.locator(".panel .message").first().waitFor();
  await page.mouse.move(0, 0);
  await page.screenshot({ path });
} finally {
  await Promise.all([browser.close(), node.stop()]);
}
