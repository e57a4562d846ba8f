import { initWasm, Resvg } from '@resvg/resvg-wasm';
import wasm from '@resvg/resvg-wasm/index_bg.wasm?url&inline';
import { bytesOf } from './data-url';
import { FAMILY, FONTS } from './fonts';

let ready: Promise<void> | undefined;

export async function toPng(svg: string, scale: number): Promise<Uint8Array> {
  await (ready ??= initWasm(bytesOf(wasm)));
  const renderer = new Resvg(svg, {
    fitTo: { mode: 'zoom', value: scale },
    font: { fontBuffers: Object.values(FONTS), defaultFontFamily: FAMILY },
  });
  const image = renderer.render();
  try {
    return image.asPng();
  } finally {
    image.free();
    renderer.free();
  }
}
