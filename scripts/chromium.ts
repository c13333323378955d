/** Starts the system's Chromium, with no traffic of its own. */
export async function launchChromium(executablePath: string) {
  const { chromium } = await import('playwright-core');
  const off = ['gpu', 'quic', 'background-networking', 'component-update', 'sync'];
  return chromium.launch({ executablePath, args: off.map((feature) => `--disable-${feature}`) });
}
