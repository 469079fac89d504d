// Carries out a plan: sets the ramps going, and splices the crossfades into the chain.
import { Field, Header, SwitchingCode } from '../program-layout.js';
import { Chain, draft } from './chain.js';
import { usualFadeFrames } from './fade.js';
import { Link, FadeSide } from './link.js';
import { continued, wanted, wantedCount } from './match.js';
import { motionOf } from './motion.js';
import { isGentleSweep } from './pace.js';
import { placeOf, sweepFrames, Way, ways } from './plan.js';
import { agree, read, RECORD_BYTES } from './record.js';
import { warmed } from './warm-up.js';

/** Takes the link's new name, and heads for its new settings. A filter that keeps its target keeps its sweep. */
function retune(link: Link, records: usize, isInstant: bool): void {
  for (let i = 0; i < link.stageCount; i++) {
    const stage = link.stage(i);
    const record = records + <usize>i * RECORD_BYTES;
    if (agree(stage.record, record, Field.Omega, Field.Length)) memory.copy(stage.record, record, RECORD_BYTES);
    else if (isInstant) motionOf(stage).jump(record);
    else motionOf(stage).ramp(record, sweepFrames, isGentleSweep(stage, record, sweepFrames));
  }
}

export function startRamps(chain: Chain, program: usize): void {
  const isInstant = read(program, Header.Switching) === SwitchingCode.Instant;
  for (let j = 0; j < wantedCount; j++) if (ways[j] <= Way.Ramp) retune(chain.link(continued[j]), wanted[j], isInstant);
}

export function obeyParams(link: Link): void {
  for (let i = 0; i < link.stageCount; i++) if (link.stage(i).isRuled) motionOf(link.stage(i)).obeyParams();
}

/** Appends a crossfade from some of the chain's links to some of the program's, if there are any. */
function addFade(chain: Chain, leaving: i32, leavingEnd: i32, entering: i32, enteringEnd: i32, frames: i32): void {
  const start = draft.linkCount;
  for (let i = leaving; i < leavingEnd; i++) draft.adopt(chain.link(i)).side = FadeSide.Leaving;
  for (let j = entering; j < enteringEnd; j++) {
    const link = draft.adopt(warmed.link(j));
    link.side = FadeSide.Entering;
    obeyParams(link);
  }
  if (draft.linkCount === start) return;
  draft.link(start).startsFade = true;
  draft.link(start).fade.start(frames, usualFadeFrames());
}

/** Each stretch of the chain that changes gets a crossfade of its own, and the rest runs on untouched. */
export function startFades(chain: Chain, fadeFrames: i32): void {
  draft.clear();
  let leaving = 0;
  let entering = 0;
  for (let i = 0; i < chain.linkCount; i++) {
    const place = placeOf(i);
    if (place < 0 && chain.link(i).side === FadeSide.Steady) continue;
    let enteringEnd = entering;
    while (enteringEnd < wantedCount && ways[enteringEnd] === Way.Fade) enteringEnd++;
    addFade(chain, leaving, i, entering, enteringEnd, fadeFrames);
    if (place >= 0 && ways[place] === Way.Resume) {
      addFade(chain, i, i + 1, place, place + 1, 0);
      retune(draft.link(draft.linkCount - 1), wanted[place], false);
    } else {
      draft.adopt(chain.link(i));
    }
    leaving = i + 1;
    entering = place < 0 ? enteringEnd : place + 1;
  }
  addFade(chain, leaving, chain.linkCount, entering, wantedCount, fadeFrames);
  chain.copy(draft);
}

/** Drops the links that have faded out. */
export function endFades(chain: Chain): void {
  draft.clear();
  let hasEnded = false;
  for (let i = 0; i < chain.linkCount; i++) {
    const link = chain.link(i);
    if (link.startsFade || link.side === FadeSide.Steady) hasEnded = link.startsFade && link.fade.framesLeft === 0;
    if (hasEnded && link.side === FadeSide.Leaving) continue;
    const kept = draft.adopt(link);
    if (!hasEnded) continue;
    kept.side = FadeSide.Steady;
    kept.startsFade = false;
  }
  chain.copy(draft);
}
