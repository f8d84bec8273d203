import { html } from "../html/markup.js";
import { table } from "../html/table.js";
import { type Body, type Heading, paragraphs } from "./document.js";

interface Item {
  item: number;
  /** Whether the Society takes it for information or for approval. */
  purpose: "information" | "approval" | "either";
  subject: string;
  /** What the dossier lacks, and who has it. */
  toCome?: string;
}

export const TAB_2: readonly Item[] = [
  {
    item: 1,
    purpose: "information",
    subject: "What the automation, its safety devices and the propulsion plant are",
    toCome: "Yard and maker: the propulsion machinery, and safety devices outside Reefline.",
  },
  {
    item: 2,
    purpose: "information",
    subject: "How the system is worked: control modes, and sharing the work with propeller and engine",
    toCome:
      "Yard: the ship's other means of propulsion and how they combine, and any control of the propeller's pitch.",
  },
  {
    item: 3,
    purpose: "approval",
    subject: "Details of the systems for essential services",
    toCome: "Maker: drives, brakes, release gear and their supplies.",
  },
  {
    item: 4,
    purpose: "approval",
    subject: "Components of the automation, by make and type",
    toCome: "Yard: the make and type of each device, relay and computer.",
  },
  {
    item: 5,
    purpose: "information",
    subject: "Manuals",
    toCome: "Maker: the manuals of the rigs and drives. Reefline's is in the docs folder of its package.",
  },
  {
    item: 6,
    purpose: "approval",
    subject: "How the automation is powered",
    toCome: "Yard: circuit diagrams that show each source.",
  },
  {
    item: 7,
    purpose: "approval",
    subject: "Hydraulic and electric power for the operating rigging",
    toCome: "Yard: these installations, where they are fitted.",
  },
  {
    item: 8,
    purpose: "approval",
    subject: "Layout of the electric and hydraulic plant",
    toCome: "Yard: the drawings.",
  },
  {
    item: 9,
    purpose: "information",
    subject: "Which systems are computer based",
    toCome: "Yard: the computers of the drives and devices, and each system's category by NR467.",
  },
  {
    item: 10,
    purpose: "information",
    subject: "Register of the software, and the hardware it runs on",
    toCome: "Yard: the computer, its operating system, and the devices' firmware.",
  },
  {
    item: 11,
    purpose: "information",
    subject: "Failure modes, their effects and their criticality",
    toCome: "Maker: likelihood and criticality, combined faults, and the parts that are not simulated.",
  },
  {
    item: 12,
    purpose: "information",
    subject: "How control, alarms and safety are to be tested",
    toCome: "Yard: the programme that reefline trial writes, with the maker's own procedures.",
  },
  {
    item: 13,
    purpose: "approval",
    subject: "Where the control stations are, with access and communication",
    toCome: "Yard: the drawings.",
  },
  { item: 14, purpose: "approval", subject: "What is monitored for alarm and safety" },
  {
    item: 15,
    purpose: "approval",
    subject: "The sensors, and their fitness for the sea",
    toCome: "Makers: data sheets and environmental test evidence.",
  },
  {
    item: 16,
    purpose: "information",
    subject: "Where sensors stand, and which are doubled",
    toCome: "Yard: the exact places, and the reasons for them and for each single sensor.",
  },
  { item: 17, purpose: "approval", subject: "How analogue signals are processed" },
  {
    item: 18,
    purpose: "approval",
    subject: "The alarms, and the system that raises them",
    toCome: "Yard: the sounders, panels and supplies of the alarm system.",
  },
  { item: 19, purpose: "approval", subject: "How alarms reach the engineers", toCome: "Yard: the diagram." },
  {
    item: 20,
    purpose: "either",
    subject: "Evidence and witnessed tests for computer based systems",
    toCome: "Yard and supplier: what NR467 Pt C, Ch 3, Sec 3 asks, and the tests before a surveyor.",
  },
];

export const INDEX: Heading = { name: "index", title: "Index", items: [] };

export function contents(documents: readonly (Heading & { csv?: true })[]): Body {
  const link = ({ name, title }: Heading): ReturnType<typeof html> =>
    html`<div><a href="${name}.html">${title}</a></div>`;
  const serving = ({ item }: Item): Heading[] => documents.filter(({ items }) => items.includes(item));
  const standing = (item: Item): ReturnType<typeof html> => {
    if (serving(item).length === 0) return html`<span class="status fail">Still to come</span>`;
    return item.toCome
      ? html`<span class="status caution">Supplied in part</span>`
      : html`<span class="status pass">Supplied here</span>`;
  };
  const files = table<(typeof documents)[number]>(documents, [
    { head: "Document", cell: link },
    { head: "Items", cell: ({ items }) => items.join(", ") },
    { head: "As a spreadsheet", cell: ({ name, csv }) => csv && html`<a href="${name}.csv">${name}.csv</a>` },
  ]);
  const items = table(TAB_2, [
    { head: "Item", style: "number", cell: ({ item }) => item },
    { head: "Subject", cell: ({ subject }) => subject },
    { head: "For", cell: ({ purpose }) => purpose },
    { head: "Standing", cell: standing },
    { head: "See", style: "tight", cell: (item) => serving(item).map(link) },
    { head: "Still to come, and from whom", cell: ({ toCome }) => toCome },
  ]);
  return {
    lead: paragraphs(
      "NR206 Sec 7 [1.2.1] asks for the drive system's documents that Sec 2 Tab 2 lists. This dossier holds " +
        "those that follow from the vessel file and the code. Whether they suffice is for the Society to say. " +
        "The documents of Tab 1, on the rigs and their structure, are not part of it.",
    ),
    sections: [
      { id: "documents", title: "Documents", body: files },
      { id: "items", title: "The items of Tab 2", body: items },
    ],
  };
}
