import { BrowserWindow, session } from 'electron';
import { randomUUID } from 'node:crypto';
import type { PrintJob } from '../contract/export';

const PARTITION = 'print';
const POLICY = "default-src 'none'; img-src data:; font-src data:; style-src 'unsafe-inline'; sandbox";

/** The pages that are being printed, by address. */
const pages = new Map<string, string>();

function servePages(): void {
  const printing = session.fromPartition(PARTITION);
  if (printing.protocol.isProtocolHandled('rapidity')) return;
  printing.setSpellCheckerLanguages([]);
  printing.webRequest.onBeforeRequest(({ url }, decide) =>
    decide({ cancel: !pages.has(url) && !url.startsWith('data:') }),
  );
  const headers = { 'Content-Type': 'text/html; charset=utf-8', 'Content-Security-Policy': POLICY };
  printing.protocol.handle('rapidity', ({ url }) => new Response(pages.get(url), { headers }));
}

/** Chromium rounds the size of a page and of an outermost drawing, so both are made too large, and cut later. */
function pageOf({ svg, width, height }: PrintJob): string {
  const [across, up] = [width, height].map((points) => Math.ceil(points / 0.75) + 4);
  const style = `@page { size: ${across}px ${up + 4}px; margin: 0 } body { margin: 0 } body > svg { display: block }`;
  return `<!doctype html><style>${style}</style><svg width="${across}" height="${up}">${svg}</svg>`;
}

async function printed(job: PrintJob): Promise<Uint8Array> {
  servePages();
  const url = `rapidity://print/${randomUUID()}`;
  const window = new BrowserWindow({
    show: false,
    webPreferences: { partition: PARTITION, javascript: false, sandbox: true, spellcheck: false },
  });
  try {
    pages.set(url, pageOf(job));
    await window.loadURL(url);
    return await window.webContents.printToPDF({ preferCSSPageSize: true, printBackground: true });
  } finally {
    pages.delete(url);
    window.destroy();
  }
}

function xmpOf(packet: string): string {
  return [
    '<x:xmpmeta xmlns:x="adobe:ns:meta/">',
    '<rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#">',
    '<rdf:Description rdf:about="" xmlns:rapidity="urn:rapidity:figure/">',
    `<rapidity:figure>${packet}</rapidity:figure>`,
    '</rdf:Description></rdf:RDF></x:xmpmeta>',
  ].join('\n');
}

/** A PDF of exactly the drawing's size, from the engine that previewed it. Its page runs no script and loads nothing. */
export async function printToPdf(job: PrintJob): Promise<Uint8Array> {
  const { PDFDocument, PDFName } = await import('pdf-lib');
  const pdf = await PDFDocument.load(await printed(job), { updateMetadata: false });
  const page = pdf.getPage(0);
  // Some programs that place a figure expect its corner at the origin.
  page.translateContent(0, job.height - page.getHeight());
  page.setMediaBox(0, 0, job.width, job.height);
  pdf.setTitle(job.title);
  pdf.setCreator('Rapidity');
  const metadata = pdf.context.stream(xmpOf(job.packet), { Type: 'Metadata', Subtype: 'XML' });
  pdf.catalog.set(PDFName.of('Metadata'), pdf.context.register(metadata));
  return pdf.save({ useObjectStreams: false });
}
