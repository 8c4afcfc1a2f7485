import { between, flag, keys, oneOf } from "../../common/checks.js";
import { key, nameOf, optional } from "../key.js";
import { beam } from "./channel.js";

const cluster = keys({
  tier: key(nameOf("tiers"), {
    label: "Gathering tier",
    help: "The tier whose stations they gather around.",
    names: "tiers",
  }),
  share: key(between(0, 1), {
    label: "Gathered share",
    help: "Their share of all users.",
    usual: [0, 1, 0.01],
    start: 0.5,
  }),
  spreadM: key(between(0.001, 1e5), {
    label: "Spread of users",
    unit: "m",
    help: "The standard deviation of their offset along each axis.",
    usual: [1, 1000],
    start: 20,
  }),
});

const indoor = keys({
  share: key(between(0, 1), {
    label: "Indoor share",
    help: "Their share of all users.",
    usual: [0, 1, 0.05],
    start: 0.8,
  }),
  highLossShare: optional(between(0, 1), {
    label: "Share in high-loss buildings",
    help: "The share of them behind coated glass. The others are behind plain glass.",
    usual: [0, 1, 0.05],
    absent: 0,
  }),
  floors: optional(flag(), {
    label: "On floors",
    help: "They are on any floor of a building of 4 to 8, 3 m apart. Otherwise on the ground floor.",
    absent: false,
  }),
});

export const users = keys({
  densityPerKm2: optional(between(0, 1e7), {
    label: "User density",
    unit: "/km²",
    help: "For shared rates, the uplink, sleeping and load-aware association.",
    usual: [1, 1e5],
    start: 300,
  }),
  heightM: optional(between(0, 1000), {
    label: "User height",
    unit: "m",
    help: "Above the ground, for mastHeightM and the standard models.",
    usual: [1, 22.5, 0.5],
    absent: 1.5,
  }),
  minDistanceM: optional(between(0, 1e6), {
    label: "Least distance of users",
    unit: "m",
    help: "No user is nearer to the middle site of a layout of 19.",
    usual: [0, 50, 1],
    absent: 0,
  }),
  cluster: optional(cluster, {
    label: "Gathered users",
    help: "Users who gather around the stations of one tier.",
  }),
  indoor: optional(indoor, {
    label: "Indoor users",
    help: "Users behind the walls of TR 38.901. It needs frequencyGhz.",
  }),
  beam: optional(beam, { label: "Users' beam", help: "A beam that users steer at their server." }),
});

export const uplink = keys({
  targetDbm: key(between(-200, 200), {
    label: "Target power",
    unit: "dBm",
    help: "A user sends this, plus the compensated part of its loss.",
    usual: [-120, -40, 1],
    start: -80,
  }),
  compensation: key(between(0, 1, "0 is a fixed power, and 1 makes up for all of the loss."), {
    label: "Compensation",
    help: "The fraction of its loss, in dB, that a user makes up for.",
    usual: [0, 1, 0.05],
    start: 0.8,
  }),
  maxPowerDbm: optional(between(-200, 200), {
    label: "Greatest user power",
    unit: "dBm",
    help: "The most that a user can send.",
    usual: [0, 33, 1],
    absent: "no cap",
    start: 23,
  }),
  noiseDbm: optional(between(-400, 200), {
    label: "Uplink noise",
    unit: "dBm",
    help: "At a station, in one channel.",
    usual: [-140, -40, 1],
    absent: "no noise",
    start: -111,
  }),
  association: optional(oneOf(["coupled", "decoupled"]), {
    label: "Uplink association",
    help: "Users send to their downlink server, or to the station with the least loss.",
    absent: "coupled",
  }),
});
