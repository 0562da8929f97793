// Uses the web page in Chromium, and prints what it saw as JSON. Arguments: the page's URL, a folder for screenshots.
const path = require('node:path');
const puppeteer = require('puppeteer-core');

const [url, screenshots] = process.argv.slice(2);

async function tour(page) {
  const seen = { problems: [], foreignRequests: [], tabs: {} };
  page.on('pageerror', (error) => seen.problems.push(error.message));
  page.on('console', (message) => message.type() === 'error' && seen.problems.push(message.text()));
  page.on(
    'request',
    (request) =>
      request.url().startsWith(url) || request.url().startsWith('data:') || seen.foreignRequests.push(request.url()),
  );
  const textOf = (selector) => page.$eval(selector, (node) => node.innerText);
  const capture = (name) => page.screenshot({ path: path.join(screenshots, `${name}.png`) });

  await page.setViewport({ width: 1200, height: 720 });
  await page.goto(url);
  await page.waitForSelector('button.cancel');
  await capture('statements');
  seen.tabs.statements = await textOf('main');
  seen.images = (await page.$$('main img')).length;

  await page.locator('button.statement').click();
  await page.waitForSelector('dialog ::-p-text(Join)');
  await capture('plan');
  await page.keyboard.press('Escape');
  await page.locator('button.cancel').click();
  await page.waitForSelector('.canceled');

  for (const [tab, heading] of Object.entries({
    connections: 'Sessions',
    tables: 'Tables and views',
    cache: 'Cached tables',
    settings: 'Defaults',
  })) {
    await page.click(`nav a[href="#${tab}"]`);
    await page.waitForSelector(`main h2::-p-text(${heading})`);
    await capture(tab);
    seen.tabs[tab] = await textOf('main');
  }
  return seen;
}

async function main() {
  // Chromium has no sandbox for root, and must not look for updates or anything else beyond this machine.
  const args = ['--no-sandbox', '--no-proxy-server', '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE localhost'];
  const browser = await puppeteer.launch({ executablePath: '/usr/bin/chromium', args });
  try {
    console.log(JSON.stringify(await tour(await browser.newPage())));
  } finally {
    await browser.close();
  }
}

main();
