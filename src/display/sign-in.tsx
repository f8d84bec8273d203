import type { JSX } from "preact";
import { useEffect, useRef, useState } from "preact/hooks";
import type { Station } from "./station.js";

export function SignInForm({ station }: { station: Station }): JSX.Element {
  const name = useRef<HTMLInputElement>(null);
  useEffect(() => name.current?.focus(), []);

  function submit(event: SubmitEvent): void {
    event.preventDefault();
    const fields = new FormData(event.currentTarget as HTMLFormElement);
    const login = { name: String(fields.get("name")).trim().toLowerCase(), password: String(fields.get("password")) };
    void station.signIn(login);
  }

  return (
    <form class="card sign-in-form" onSubmit={submit}>
      <label>
        Name <input ref={name} name="name" autocomplete="username" autocapitalize="none" required maxLength={40} />
      </label>
      <label>
        Password <input name="password" type="password" autocomplete="current-password" required maxLength={256} />
      </label>
      <button>Sign in</button>
      <p class="answer failed" role="status">
        {station.signInFault}
      </p>
    </form>
  );
}

/** Who is signed in. The form is no modal: alarms stay in sight while it is open. */
export function SignIn({ station }: { station: Station }): JSX.Element {
  const [open, setOpen] = useState(false);
  useEffect(() => setOpen(false), [station.user]);
  if (station.user !== null) {
    return (
      <div class="sign-in">
        <span class="who">
          <span class="label">Signed in as</span> {station.user}
        </span>
        {!station.vessel?.demoUser && <button onClick={() => station.signOut()}>Sign out</button>}
      </div>
    );
  }
  return (
    <div class="sign-in" onKeyDown={({ key }) => key === "Escape" && setOpen(false)}>
      <span class="who quiet">View only</span>
      <button aria-expanded={open} onClick={() => setOpen(!open)}>
        {open ? "Cancel" : "Sign in"}
      </button>
      {open && <SignInForm station={station} />}
    </div>
  );
}
