import { KNOTS, METRES_A_SECOND, type SpeedUnit } from "./page.js";

export const PALETTES = ["day", "dusk", "night"] as const;
export type Palette = (typeof PALETTES)[number];
export const SPEED_UNITS = [KNOTS, METRES_A_SECOND];

/** A browser may forbid storage. A choice then lasts until the page is closed. */
function recall(key: string): string | null {
  try {
    return localStorage.getItem(`reefline.${key}`);
  } catch {
    return null;
  }
}

function remember(key: string, value: string): void {
  try {
    localStorage.setItem(`reefline.${key}`, value);
  } catch {
    // See `recall`.
  }
}

/** What the watch has chosen at this display. */
export class Preferences {
  palette: Palette = PALETTES.find((name) => name === recall("palette")) ?? "dusk";
  speed = SPEED_UNITS.find(({ name }) => name === recall("speed")) ?? METRES_A_SECOND;

  constructor(private readonly onChange: () => void) {
    document.documentElement.dataset.palette = this.palette;
  }

  choosePalette(palette: Palette): void {
    this.palette = document.documentElement.dataset.palette = palette;
    remember("palette", palette);
    this.onChange();
  }

  chooseSpeed(speed: SpeedUnit): void {
    this.speed = speed;
    remember("speed", speed.name);
    this.onChange();
  }
}
