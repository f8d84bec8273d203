import { messageOf } from "../input-error.js";
import type { RoleContext } from "./context.js";
import { HTTP_NODE_ROOT } from "./flows-access.js";

/**
 * The only nodes that load. Exec, file, watch, TCP, UDP and WebSocket nodes are not among them: they could read the
 * other roles' passwords, write to a device, or listen without a login.
 */
const NODE_FILES = `
  05-junction 20-inject 21-debug 24-complete 25-catch 25-status 60-link 90-comment 91-global-config 98-unknown
  10-function 10-switch 15-change 16-range 80-template 89-delay 89-trigger rbe
  05-tls 06-httpproxy 10-mqtt 21-httpin 21-httprequest
  70-CSV 70-HTML 70-JSON 70-XML 70-YAML 17-split 18-sort 19-batch`;

/** Node-RED's number for the level `error`. */
const ERROR_LEVEL = 20;
/** Warnings about our own settings, which the user can do nothing about. */
const ROUTINE = /^(Projects disabled|Using unencrypted credentials)/;

const NO_NEWS_AND_NO_INSTALLS = {
  telemetry: { enabled: false, updateNotification: false },
  // Otherwise a switch in the editor overrules the line above.
  telemetryEnabled: false,
  diagnostics: { enabled: false, ui: false },
  functionExternalModules: false,
  externalModules: {
    autoInstall: false,
    palette: { allowInstall: false, allowUpdate: false, allowUpload: false },
    modules: { allowInstall: false, allowList: [], denyList: ["*"] },
  },
};

/** Node-RED's settings, apart from its logins and its context store. */
export function nodeRedSettings({ vessel, log }: RoleContext, folder: string): object {
  function write({ level, name, msg }: { level: number; name?: string; msg: unknown }): void {
    if (ROUTINE.test(messageOf(msg))) return;
    log[level <= ERROR_LEVEL ? "error" : "warn"](`${name ? `${name}: ` : ""}${messageOf(msg).slice(0, 500)}`);
  }
  return {
    ...NO_NEWS_AND_NO_INSTALLS,
    userDir: folder,
    flowFile: "flows.json",
    flowFilePretty: true,
    // A key would have to lie in the same folder.
    credentialSecret: false,
    httpAdminRoot: "/",
    httpNodeRoot: HTTP_NODE_ROOT,
    nodesIncludes: NODE_FILES.trim()
      .split(/\s+/)
      .map((name) => `${name}.js`),
    mqttReconnectTime: 1000,
    httpRequestTimeout: 15_000,
    nodeMessageBufferMaxLength: 1000,
    logging: { reefline: { level: "warn", handler: () => write } },
    editorTheme: {
      page: { title: `${vessel.id} flows` },
      header: { title: "Reefline flows" },
      tours: false,
      palette: { catalogues: [] },
      projects: { enabled: false },
    },
  };
}
