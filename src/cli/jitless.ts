import { config } from "zod";

// A command that uses each schema a few times spends longer compiling it than it saves. Import this before any schema.
config({ jitless: true });
