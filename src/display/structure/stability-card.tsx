import type { JSX } from "preact";
import type { BookCondition } from "../../messages/stability-book.js";
import { Figure } from "../figures.js";
import type { SpeedUnit } from "../page.js";
import { shown, signal, type View } from "../picture.js";
import { GzChart } from "./gz-chart.js";
import { armToDraw } from "./gz-plot.js";

interface StabilityProps {
  condition: BookCondition;
  inForce: boolean;
  view: View;
  speed: SpeedUnit;
}

export function StabilityCard({ condition, inForce, view, speed }: StabilityProps): JSX.Element {
  const { curve, heelLimitDeg } = condition;
  const heel = signal(view, "staticHeelDeg");
  const arm = armToDraw(condition, view.safety);
  const past = inForce && heel.value !== null && Math.abs(heel.value) >= heelLimitDeg;
  return (
    <section class="card" aria-label="Stability">
      <h2>
        Stability: {curve?.name ?? condition.name}
        {curve && condition.id === null && " (assumed)"}{" "}
        {!inForce && view.safety && <span class="preview-tag">Not in force</span>}
      </h2>
      <div class="stability-figures">
        <Figure
          label={past ? "Past the limit" : "Static heel"}
          shown={heel}
          unit="°"
          digits={1}
          sided
          tone={past ? "alarm" : "normal"}
        />
        <Figure label="Heel limit" shown={shown(heelLimitDeg, "")} unit="°" digits={1} />
        {curve && <Figure label="GM" shown={shown(curve.gmM, "")} unit="m" digits={2} />}
        {curve && <Figure label="Draught" shown={shown(curve.draughtM, "")} unit="m" digits={1} />}
      </div>
      {curve ? (
        <>
          <GzChart curve={curve} arm={arm} heelLimitDeg={heelLimitDeg} heelDeg={inForce ? heel.value : null} />
          <ul class="gz-key quiet">
            <li class="gz-key-righting">Righting lever GZ</li>
            {arm && (
              <li class="gz-key-arm">
                Heeling arm: {arm.id}, gust of {(arm.gustMps * speed.perMps).toFixed(1)} {speed.name}
              </li>
            )}
            {inForce && <li class="gz-key-present">Present heel{heel.why && `: ${heel.why}`}</li>}
          </ul>
        </>
      ) : (
        <p class="quiet">The vessel file has no GZ curve.</p>
      )}
    </section>
  );
}
