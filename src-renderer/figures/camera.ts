import { select } from 'd3-selection';
import 'd3-transition';
import { type D3ZoomEvent, zoom, zoomIdentity, type ZoomTransform, zoomTransform } from 'd3-zoom';
import { prefersReducedMotion } from 'svelte/motion';
import type { Box } from '../../shared/figures/scene';

export interface Size {
  readonly width: number;
  readonly height: number;
}

/** What a camera has to frame. */
export interface Shot {
  readonly viewport: Size;
  readonly scene: Size;
  /** How far above its own coordinates the scene is drawn. */
  readonly lift: number;
  /** What must stay in view. */
  readonly focus: Box | null;
  readonly textZoom: number;
}

const MARGIN = 14;
const MOVE_MS = 180;
/** A change of scale lays all the text out again, so a move leaves the step's own frame alone. */
const FRAME_MS = 17;
/** Left to itself, the camera shows 16-unit type at between 11 and 19 pixels, times the text zoom. */
const READABLE = 0.68;
const LARGEST = 1.18;

const fitting = (size: Size, viewport: Size): number =>
  Math.min((viewport.width - 2 * MARGIN) / size.width, (viewport.height - 2 * MARGIN) / size.height);

/** The least change to `offset` that brings `from`…`to` into a view of `length`. Its start wins if it cannot all fit. */
const reveal = (offset: number, from: number, to: number, length: number): number =>
  Math.max(Math.min(offset, length - MARGIN - to), MARGIN - from);

/** Zooms and pans a figure. It frames the figure by itself until the user takes over, and always keeps the focus in view. */
export class Camera {
  private readonly behaviour = zoom<SVGSVGElement, unknown>().scaleExtent([0.05, 6]).clickDistance(4);
  private manual = false;
  private shot: Shot | null = null;
  private aim = zoomIdentity;

  constructor(
    private readonly svg: SVGSVGElement,
    onMove: (transform: ZoomTransform) => void,
  ) {
    this.behaviour.extent(() => [
      [0, 0],
      [this.shot?.viewport.width ?? 0, this.shot?.viewport.height ?? 0],
    ]);
    this.behaviour.on('zoom', ({ transform, sourceEvent }: D3ZoomEvent<SVGSVGElement, unknown>) => {
      if (sourceEvent) [this.manual, this.aim] = [true, transform];
      onMove(transform);
    });
    select(svg).call(this.behaviour).on('dblclick.zoom', null);
  }

  follow(shot: Shot): void {
    const resized =
      shot.viewport.width !== this.shot?.viewport.width || shot.viewport.height !== this.shot.viewport.height;
    const first = this.shot === null;
    this.shot = shot;
    const { viewport, scene, lift, focus, textZoom } = shot;
    const readable = Math.min(READABLE * textZoom, Math.max(READABLE, fitting(focus ?? scene, viewport)));
    const k = this.manual ? this.aim.k : Math.max(readable, Math.min(LARGEST * textZoom, fitting(scene, viewport)));
    const place = (old: number, extent: number, length: number, from: number, size: number): number => {
      const slack = length - extent * k;
      if (!this.manual && slack >= 2 * MARGIN - 1) return slack / 2;
      const offset = this.manual ? old : Math.min(MARGIN, Math.max(slack - MARGIN, length / 2 - (from + size / 2) * k));
      return focus ? reveal(offset, from * k, (from + size) * k, length) : offset;
    };
    const box = focus ?? { x: 0, y: 0, width: scene.width, height: 0 };
    const x = place(this.aim.x, scene.width, viewport.width, box.x, box.width);
    const y = place(this.aim.y - lift * k, scene.height, viewport.height, box.y, box.height) + lift * k;
    this.moveTo(zoomIdentity.translate(x, y).scale(k), !first && !resized);
  }

  /** Shows the whole figure, however small, and hands the framing of the next one back to the camera. */
  fit(): void {
    if (!this.shot) return;
    const { viewport, scene, lift, textZoom } = this.shot;
    const k = Math.min(LARGEST * textZoom, fitting(scene, viewport));
    this.manual = false;
    this.moveTo(
      zoomIdentity
        .translate((viewport.width - scene.width * k) / 2, (viewport.height - scene.height * k) / 2 + lift * k)
        .scale(k),
      true,
    );
  }

  zoomBy(factor: number): void {
    const { width, height } = this.shot?.viewport ?? { width: 0, height: 0 };
    const { k, x, y } = this.aim;
    const ratio = Math.min(6, Math.max(0.05, k * factor)) / k;
    this.manual = true;
    this.moveTo(
      zoomIdentity
        .translate(width / 2 + (x - width / 2) * ratio, height / 2 + (y - height / 2) * ratio)
        .scale(k * ratio),
      true,
    );
  }

  panBy(dx: number, dy: number): void {
    this.moveTo(this.aim.translate(dx / this.aim.k, dy / this.aim.k), true);
  }

  /** Hands the framing back to the camera, for a new figure. */
  release(): void {
    this.manual = false;
  }

  private moveTo(transform: ZoomTransform, smoothly: boolean): void {
    this.aim = transform;
    if (transform.toString() === zoomTransform(this.svg).toString()) return void select(this.svg).interrupt();
    if (smoothly && !prefersReducedMotion.current)
      select(this.svg).transition().delay(FRAME_MS).duration(MOVE_MS).call(this.behaviour.transform, transform);
    else select(this.svg).interrupt().call(this.behaviour.transform, transform);
  }
}
