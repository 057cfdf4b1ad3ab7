/** The places of a batch by name, so that nobody has to know how they are written. */
import { counted } from "../wording";
import type { Choice } from "./prompts";
import type { Batch } from "./requests";

export type Part = "block" | "field" | "control" | "subfield" | "indicator" | "position";

export interface PlaceChoice extends Choice {
  part: Part;
}

export function placesOf(
  batch: Batch,
  positions: { place: string; name: string }[],
): PlaceChoice[] {
  const places = batch.fields.flatMap(({ key, name, records }): PlaceChoice[] => {
    const description = `${name}, in ${counted(records, "record")}`.replace(/^, /, "");
    const own = { label: key.replace("$", " $"), description, value: key };
    if (key.includes("$")) {
      return [{ ...own, part: "subfield" }];
    }
    if (key === "LDR" || key.startsWith("00")) {
      const within = positions.filter(({ place }) => place.startsWith(key)).map(position);
      return key === "LDR" ? within : [{ ...own, part: "control" }, ...within];
    }
    return [{ ...own, part: "field" }, indicator(key, 1), indicator(key, 2)];
  });
  const blocks = new Set(
    batch.fields.map(({ key }) => key.charAt(0)).filter((c) => /[1-9]/.test(c)),
  );
  return [...places, ...[...blocks].map(block)];
}

function position({ place, name }: { place: string; name: string }): PlaceChoice {
  return { label: place, description: name, value: place, part: "position" };
}

function indicator(tag: string, number: 1 | 2): PlaceChoice {
  const label = `${tag} ${number === 1 ? "first" : "second"} indicator`;
  return { label, value: `${tag}^${number}`, part: "indicator" };
}

function block(digit: string): PlaceChoice {
  const description = `every field from ${digit}00 to ${digit}99`;
  return { label: `${digit}XX`, description, value: `${digit}XX`, part: "block" };
}
