import { existsSync } from "node:fs";
import { createInterface } from "node:readline";
import { Writable } from "node:stream";
import { Option, type Command } from "commander";
import { detectEncoding } from "../files/text.js";
import { loadVessel } from "../files/vessel-file.js";
import { writeMosquittoRules } from "../hub/mosquitto.js";
import { changeUsers, checkUserName, hashPassword, mosquittoHash, readUsers, USER_ROLES } from "../hub/users.js";
import type { User, UserRole } from "../hub/users.js";
import { InputError } from "../input-error.js";

const MAX_PIPED_BYTES = 4096;
const PASSWORD_HELP = "\nThe password is asked for at a terminal, or else is the first line of standard input.";

interface Options {
  data: string;
}

async function pipedPassword(): Promise<string> {
  let bytes = Buffer.alloc(0);
  for await (const chunk of process.stdin) {
    bytes = Buffer.concat([bytes, chunk as Buffer]);
    if (bytes.length > MAX_PIPED_BYTES) throw new InputError("Standard input is too long to be a password.");
  }
  return new TextDecoder(detectEncoding(bytes)).decode(bytes).split(/[\r\n]/)[0] ?? "";
}

async function typedPassword(): Promise<string> {
  const noEcho = new Writable({ write: (_chunk, _encoding, done) => done() });
  const terminal = createInterface({ input: process.stdin, output: noEcho, terminal: true, historySize: 0 });
  const typed: string[] = [];
  process.stderr.write("Password: ");
  for await (const line of terminal) {
    if (typed.push(line) === 2) break;
    process.stderr.write("\nAgain: ");
  }
  terminal.close();
  process.stderr.write("\n");
  const [first, second] = typed;
  if (second === undefined) throw new InputError("No password was given. Nothing was changed.");
  if (first !== second) throw new InputError("The two passwords differ. Nothing was changed.");
  return second;
}

async function askPassword(): Promise<Pick<User, "scrypt" | "mosquitto">> {
  const password = await (process.stdin.isTTY ? typedPassword() : pipedPassword());
  return { scrypt: await hashPassword(password), mosquitto: await mosquittoHash(password) };
}

function requireUser(users: User[], name: string, dataDir: string): User[] {
  if (users.some((user) => user.name === name)) return users;
  throw new InputError(`${dataDir}: there is no user ${JSON.stringify(name)}. See reefline user list.`);
}

function requireFree(users: User[], name: string, dataDir: string): User[] {
  if (!users.some((user) => user.name === name)) return users;
  throw new InputError(
    `${dataDir}: the user ${name} exists already. To change the password, use reefline user passwd.`,
  );
}

async function add(name: string, { data, role }: Options & { role: UserRole }): Promise<void> {
  checkUserName(name);
  requireFree(readUsers(data), name, data);
  const hashes = await askPassword();
  await changeUsers(data, (users) => [...requireFree(users, name, data), { name, role, ...hashes }]);
  console.log(`Added ${name} as ${role}.`);
}

async function passwd(name: string, { data }: Options): Promise<void> {
  requireUser(readUsers(data), name, data);
  const hashes = await askPassword();
  await changeUsers(data, (users) =>
    requireUser(users, name, data).map((user) => (user.name === name ? { ...user, ...hashes } : user)),
  );
  console.log(`Changed the password of ${name}.`);
}

async function remove(name: string, { data }: Options): Promise<void> {
  requireUser(readUsers(data), name, data);
  await changeUsers(data, (users) => users.filter((user) => user.name !== name));
  console.log(`Removed ${name}.`);
}

function list({ data }: Options): void {
  if (!existsSync(data)) throw new InputError(`${data}: there is no such folder.`);
  const users = readUsers(data);
  if (users.length === 0) console.error(`${data} has no users. Add one with reefline user add.`);
  for (const { name, role } of users) console.log(`${name}\t${role}`);
}

async function mosquitto(vessel: string, { data, out }: Options & { out: string }): Promise<void> {
  if (!existsSync(data)) throw new InputError(`${data}: there is no such folder.`);
  const { config, leftOut } = await writeMosquittoRules(loadVessel(vessel).vessel, data, out);
  for (const name of leftOut) {
    console.error(
      `${name} is left out, having no hash for Mosquitto. Run reefline user passwd ${name}, then this again.`,
    );
  }
  console.log(`Wrote ${config}. Give its folder to Mosquitto's account, and include the file in its configuration.`);
}

export function define(program: Command): void {
  const user = program.command("user").description("manage who may sign in and give orders");
  const subcommand = (usage: string, description: string): Command =>
    user.command(usage).description(description).requiredOption("--data <dir>", "the controller's data folder");

  subcommand("add <name>", "add a user")
    .addOption(new Option("--role <role>", "a viewer gives no orders").choices(USER_ROLES).default("operator"))
    .addHelpText("after", PASSWORD_HELP)
    .action(add);
  subcommand("passwd <name>", "change a user's password").addHelpText("after", PASSWORD_HELP).action(passwd);
  subcommand("remove <name>", "remove a user, and sign them out").action(remove);
  subcommand("list", "list the users and their roles").action(list);
  subcommand("mosquitto <vessel>", "write the logins and topic rules for the Mosquitto at network.broker")
    .requiredOption("--out <dir>", "the folder for its configuration, ACL and password file")
    .action(mosquitto);
}
