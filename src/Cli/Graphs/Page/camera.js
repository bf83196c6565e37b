/** @typedef {{ x: number, y: number, width: number, height: number }} Area Given by its centre, as a state is. */

// Which part of the drawing is in view: drag to move, wheel to zoom.
class Camera {
  static MARGIN = 36;
  static SMALLEST = 0.01;
  static READABLE = 0.85;
  static COMFORTABLE = 1.15;
  static LARGEST = 3;

  x = 0;
  y = 0;
  scale = 1;

  /**
   * @param {HTMLElement} frame
   * @param {SVGGraphicsElement} world
   */
  constructor(frame, world) {
    this.frame = frame;
    this.world = world;
    frame.addEventListener("wheel", (event) => this.onWheel(event), { passive: false });
    frame.addEventListener("pointerdown", (event) => this.drag(event));
  }

  get width() { return this.frame.clientWidth; }

  get height() { return this.frame.clientHeight; }

  /** @param {WheelEvent} event */
  onWheel(event) {
    event.preventDefault();
    const { left, top } = this.frame.getBoundingClientRect();
    const pixels = event.deltaY * (event.deltaMode ? 30 : 1);
    this.zoom(Math.exp(-pixels / 400), event.clientX - left, event.clientY - top);
  }

  /** @param {PointerEvent} down */
  drag(down) {
    const { x, y } = this;
    /** @param {PointerEvent} event */
    const move = (event) => {
      const [dx, dy] = [event.clientX - down.clientX, event.clientY - down.clientY];
      if (Math.hypot(dx, dy) < 4 && !this.frame.hasPointerCapture(event.pointerId)) return;
      // With the pointer captured, the end of a drag is no click on whatever lies under it.
      this.frame.setPointerCapture(event.pointerId);
      this.set(x + dx, y + dy, this.scale);
    };
    const released = new AbortController();
    addEventListener("pointermove", move, { signal: released.signal });
    for (const end of ["pointerup", "pointercancel"]) addEventListener(end, () => released.abort(), { signal: released.signal });
  }

  /**
   * @param {number} x
   * @param {number} y
   * @param {number} scale
   */
  set(x, y, scale) {
    Object.assign(this, { x, y, scale });
    this.world.setAttribute("transform", `translate(${x} ${y}) scale(${scale})`);
  }

  /** @param {number} factor */
  zoom(factor, atX = this.width / 2, atY = this.height / 2) {
    const ratio = Math.min(Camera.LARGEST, Math.max(Camera.SMALLEST, this.scale * factor)) / this.scale;
    this.set(atX - (atX - this.x) * ratio, atY - (atY - this.y) * ratio, this.scale * ratio);
  }

  /**
   * Shows an area; or, if it would then be smaller than the least scale, the top of it.
   * @param {Area} area
   * @param {number} least
   */
  show(area, least) {
    /** @param {number} size */
    const room = (size) => Math.max(size - 2 * Camera.MARGIN, 1);
    const scale = Math.max(least, Math.min(Camera.COMFORTABLE, room(this.width) / area.width, room(this.height) / area.height));
    const topInView = Camera.MARGIN - (area.y - area.height / 2) * scale;
    this.set(this.width / 2 - area.x * scale, Math.max(this.height / 2 - area.y * scale, topInView), scale);
  }

  fit(least = Camera.SMALLEST) {
    const { x, y, width, height } = this.world.getBBox();
    if (width > 0) this.show({ x: x + width / 2, y: y + height / 2, width, height }, least);
  }

  /**
   * Brings as much of these states into view as stays readable, unless they are all in view already.
   * @param {Area[]} states
   */
  gather(states) {
    if (states.every((state) => this.shiftTo(state).every((shift) => shift === 0))) return;
    const xs = states.flatMap(({ x, width }) => [x - width / 2, x + width / 2]);
    const ys = states.flatMap(({ y, height }) => [y - height / 2, y + height / 2]);
    const [left, right, top, bottom] = [Math.min(...xs), Math.max(...xs), Math.min(...ys), Math.max(...ys)];
    this.show({ x: (left + right) / 2, y: (top + bottom) / 2, width: right - left, height: bottom - top }, Camera.READABLE);
  }

  /**
   * Moves no more than it must to show these states. If they do not all fit, the first one wins.
   * @param {Area[]} states
   */
  reveal(states) {
    for (const state of states.toReversed()) {
      const [dx, dy] = this.shiftTo(state);
      this.set(this.x + dx, this.y + dy, this.scale);
    }
  }

  /**
   * How far the drawing has to move for a state to be well in view; not at all if it is in view.
   * @param {Area} state
   */
  shiftTo({ x, y, width, height }) {
    /** @type {(middle: number, size: number, offset: number, room: number) => number} */
    const shift = (middle, size, offset, room) => {
      const [low, high] = [(middle - size / 2) * this.scale + offset, (middle + size / 2) * this.scale + offset];
      const margin = Math.min(room / 4, 110);
      if (low < 10) return margin - low;
      return high > room - 10 ? room - margin - high : 0;
    };
    return [shift(x, width, this.x, this.width), shift(y, height, this.y, this.height)];
  }
}
