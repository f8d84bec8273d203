import { config } from "zod";

// The content security policy forbids the code that zod would generate. This must run before any schema is built.
config({ jitless: true });
