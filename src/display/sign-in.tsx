import type { JSX } from "preact";
import { useState } from "preact/hooks";
import type { Station } from "./station.js";

/** Who is signed in. The form is no modal: alarms stay in sight while it is open. */
export function SignIn({ station }: { station: Station }): JSX.Element {
  const [open, setOpen] = useState(false);
  if (station.user !== null) {
    if (open) setOpen(false);
    return (
      <div class="sign-in">
        <span>
          <span class="quiet">Signed in as</span> {station.user}
        </span>
        {!station.vessel?.demoUser && <button onClick={() => station.signIn(null)}>Sign out</button>}
      </div>
    );
  }

  function submit(event: SubmitEvent): void {
    event.preventDefault();
    const fields = new FormData(event.currentTarget as HTMLFormElement);
    station.signIn({ name: String(fields.get("name")).trim().toLowerCase(), password: String(fields.get("password")) });
  }

  return (
    <div class="sign-in">
      <span class="quiet">View only</span>
      <button aria-expanded={open} onClick={() => setOpen(!open)}>
        {open ? "Cancel" : "Sign in"}
      </button>
      {open && (
        <form class="panel" onSubmit={submit}>
          <label>
            Name <input name="name" autocomplete="username" autocapitalize="none" required maxLength={40} />
          </label>
          <label>
            Password <input name="password" type="password" autocomplete="current-password" required maxLength={256} />
          </label>
          <button>Sign in</button>
          <p class="answer failed" role="status">
            {station.signInFault}
          </p>
        </form>
      )}
    </div>
  );
}
