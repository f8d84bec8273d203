import type { ComponentChildren, JSX } from "preact";
import { useState } from "preact/hooks";
import { capitalised } from "./orders.js";
import { PALETTES, SPEED_UNITS, type Preferences } from "./preferences.js";

const LINKS = [
  { page: "", name: "Overview", icon: "M12 2Q18 7 18 12V22H6V12Q6 7 12 2ZM12 9v2M12 15v2" },
  { page: "alarms", name: "Alarms", icon: "M4 18H20L18 15V10A6 6 0 0 0 6 10V15ZM10 21H14" },
  { page: "unit", name: "Units", icon: "M8 2V22M8 3Q19 9 19 18H8M4 22H20" },
  { page: "trends", name: "Trends", icon: "M3 3V21H22M6 16L11 9L15 13L21 5" },
  { page: "structure", name: "Structure", icon: "M12 2L4 22H20ZM8 12H16L4 22M8 12L20 22" },
  { page: "system", name: "System", icon: "M9 3H15V8H9ZM2 16H8V21H2ZM16 16H22V21H16ZM12 8V12M5 16V12H19V16" },
];
const DISPLAY_ICON = "M12 3a9 9 0 1 0 0 18a9 9 0 1 0 0-18V21M12 8H19M12 12H21M12 16H19";

function Icon({ path }: { path: string }): JSX.Element {
  return (
    <svg viewBox="0 0 24 24" aria-hidden="true">
      <path d={path} />
    </svg>
  );
}

/** Each palette has its own button: stepping through them would pass through day at night. */
function DisplayChoices({ preferences }: { preferences: Preferences }): JSX.Element {
  return (
    <div class="card display-choices">
      <div role="group" aria-label="Palette">
        {PALETTES.map((name) => (
          <button
            key={name}
            aria-pressed={name === preferences.palette}
            onClick={() => preferences.choosePalette(name)}
          >
            {capitalised(name)}
          </button>
        ))}
      </div>
      <div role="group" aria-label="Speed unit">
        {SPEED_UNITS.map((unit) => (
          <button
            key={unit.name}
            aria-pressed={unit === preferences.speed}
            onClick={() => preferences.chooseSpeed(unit)}
          >
            {unit.name === "kn" ? "Knots" : unit.name}
          </button>
        ))}
      </div>
    </div>
  );
}

interface Props {
  page: string;
  /** Where Units leads. */
  unitId: string | undefined;
  preferences: Preferences;
  /** Further buttons, after the rest. */
  children?: ComponentChildren;
}

export function Navigation({ page, unitId, preferences, children }: Props): JSX.Element {
  const [choosing, setChoosing] = useState(false);
  return (
    <nav class="pages" aria-label="Pages" onKeyDown={({ key }) => key === "Escape" && setChoosing(false)}>
      {LINKS.map((link) => (
        <a
          key={link.page}
          href={link.page === "unit" ? `#/unit/${unitId ?? ""}` : `#/${link.page}`}
          aria-current={link.page === page ? "page" : undefined}
          onClick={() => setChoosing(false)}
        >
          <Icon path={link.icon} />
          {link.name}
        </a>
      ))}
      <button aria-expanded={choosing} onClick={() => setChoosing(!choosing)}>
        <Icon path={DISPLAY_ICON} />
        Display
      </button>
      {choosing && <DisplayChoices preferences={preferences} />}
      {children}
    </nav>
  );
}
