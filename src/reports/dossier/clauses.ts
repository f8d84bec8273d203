import { type Clause, SECTION_7 } from "../traceability.js";
import { type Body, listOf, listTable, paragraphs } from "./document.js";
import { shippedEvidence } from "./evidence.js";

const ANSWERED_BY = { software: "Reefline", hardware: "The yard or the maker", scope: "Nothing to build" };

export function clauseTraceability(): Body {
  const { tests } = shippedEvidence();
  const testsOf = ({ clause }: Clause): typeof tests => tests.filter(({ clauses }) => clauses.includes(clause));
  const clauses = listOf(SECTION_7, {
    Clause: ({ clause }) => clause,
    Subject: ({ subject }) => subject.replaceAll("`", ""),
    "Falls to": ({ by }) => ANSWERED_BY[by],
    "Outside the software": ({ rest }) => rest ?? "",
    Tests: (clause) => testsOf(clause).length || (clause.by === "software" ? "none" : ""),
  });
  const proofs = SECTION_7.flatMap((clause) => testsOf(clause).map((test) => ({ ...clause, ...test })));
  const named = listOf(proofs, {
    Clause: ({ clause }) => clause,
    Test: ({ title }) => title,
    File: ({ file }) => file,
  });
  const everyClause = SECTION_7.flatMap((clause) => {
    const own = proofs.filter((proof) => proof.clause === clause.clause);
    return own.length > 0 ? own : [{ ...clause, title: "", file: "" }];
  });
  return {
    lead: paragraphs(
      "Each clause of NR206 Sec 7, who must answer it, and the tests of this release whose titles name it. The " +
        "tests belong to the product and run on its example vessels. They were not run to make this document, " +
        "and do not replace the trials on board.",
    ),
    sections: [
      { id: "clauses", title: "Clauses", body: listTable(clauses, ["Clause", "Falls to"]) },
      { id: "tests", title: "Tests by clause", body: listTable(named, ["Clause"]) },
    ],
    list: listOf(everyClause, {
      Clause: ({ clause }) => `Sec 7 ${clause}`,
      Subject: ({ subject }) => subject,
      "Falls to": ({ by }) => ANSWERED_BY[by],
      "Outside the software": ({ rest }) => rest ?? "",
      Test: ({ title }) => title,
      File: ({ file }) => file,
    }),
  };
}
