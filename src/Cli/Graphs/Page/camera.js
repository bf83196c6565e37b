// Which part of the drawing is in view: drag to move, wheel to zoom.
class Camera {
  static MARGIN = 36;
  static READABLE = 0.8;

  constructor(frame, world) {
    Object.assign(this, { frame, world, x: 0, y: 0, scale: 1 });
    frame.addEventListener("wheel", (event) => {
      event.preventDefault();
      const { left, top } = frame.getBoundingClientRect();
      const pixels = event.deltaY * (event.deltaMode ? 30 : 1);
      this.zoom(Math.exp(-pixels / 400), event.clientX - left, event.clientY - top);
    }, { passive: false });
    frame.addEventListener("pointerdown", (event) => this.drag(event));
  }

  get width() { return this.frame.clientWidth; }

  get height() { return this.frame.clientHeight; }

  drag(down) {
    const [x, y] = [this.x, this.y];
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

  set(x, y, scale) {
    Object.assign(this, { x, y, scale });
    this.world.setAttribute("transform", `translate(${x} ${y}) scale(${scale})`);
  }

  zoom(factor, atX = this.width / 2, atY = this.height / 2) {
    const ratio = Math.min(3, Math.max(0.01, this.scale * factor)) / this.scale;
    this.set(atX - (atX - this.x) * ratio, atY - (atY - this.y) * ratio, this.scale * ratio);
  }

  centre(x, y, scale) {
    this.set(this.width / 2 - x * scale, this.height / 2 - y * scale, scale);
  }

  // Shows everything, or, if that would be smaller than the least scale, the top of it.
  fit(least = 0.01) {
    const all = this.world.getBBox();
    if (all.width === 0) return;
    const room = (size) => Math.max(size - 2 * Camera.MARGIN, 1);
    const scale = Math.max(least, Math.min(1.15, room(this.width) / all.width, room(this.height) / all.height));
    this.centre(all.x + all.width / 2, all.y + all.height / 2, scale);
    this.set(this.x, Math.max(this.y, Camera.MARGIN - all.y * scale), scale);
  }

  // Moves no more than it must to show these states. If they do not all fit, the first one wins.
  reveal(states) {
    for (const state of [...states].reverse()) {
      const shift = (middle, size, offset, room) => {
        const [low, high] = [(middle - size / 2) * this.scale + offset, (middle + size / 2) * this.scale + offset];
        const margin = Math.min(room / 4, 110);
        return low < 10 ? margin - low : high > room - 10 ? room - margin - high : 0;
      };
      const dx = shift(state.x, state.width, this.x, this.width);
      const dy = shift(state.y, state.height, this.y, this.height);
      this.set(this.x + dx, this.y + dy, this.scale);
    }
  }
}
