import type { VNode } from 'preact';
import { useEffect } from 'preact/hooks';
import type { CardName, DrawerName } from '../model/choices';
import type { Preview } from '../model/preview';
import { PreviewContext, usePreview } from './context';
import { EmptyState } from './empty-state';
import { ExportCard } from './export-card';
import { FiguresCard } from './figures-card';
import { HighlightCaption } from './highlight-caption';
import { NoTerrain } from './no-terrain';
import { Notices } from './notices';
import { OutputDrawer } from './output-drawer';
import { Readout } from './readout';
import { RunCard } from './run-card';
import { SceneView } from './scene-view';
import { listenForShortcuts } from './shortcuts';
import { SliderCard } from './slider-card';
import { SourcePeek } from './source-peek';
import { TimelineDrawer } from './timeline-drawer';
import { Toolbar } from './toolbar';
import { ViewCard } from './view-card';

const CARDS: Record<CardName, () => VNode> = {
  run: RunCard,
  view: ViewCard,
  figures: FiguresCard,
  export: ExportCard,
};

const DRAWERS: Record<DrawerName, () => VNode> = { timeline: TimelineDrawer, output: OutputDrawer };

export function App({ preview }: { preview: Preview }): VNode {
  const { run, terrain, stage, subject } = preview;
  useEffect(() => listenForShortcuts(preview), [preview]);
  useEffect(
    () => subject.name.subscribe((name) => (document.title = name || 'Terrain preview')),
    [subject],
  );
  // Tests and scripts that take screenshots wait on the data attributes.
  return (
    <PreviewContext.Provider value={preview}>
      <div
        id="preview"
        data-status={run.status}
        data-revision={run.revision}
        data-built={preview.isBuilt}
        data-settled={preview.isSettled}
        data-voxels={terrain.voxels}
        data-triangles={stage.triangles}
      >
        <Layout />
      </div>
    </PreviewContext.Provider>
  );
}

function Layout(): VNode {
  const { subject, choices } = usePreview();
  const { card, drawer } = choices.view.value;
  const hasSubject = subject.id.value !== undefined;
  const isScript = subject.isScript.value;
  const OpenCard = hasSubject && card && (isScript || card !== 'run') ? CARDS[card] : undefined;
  const OpenDrawer = isScript && drawer ? DRAWERS[drawer] : undefined;
  return (
    <>
      {hasSubject && <Toolbar />}
      <main>
        <div class="stage">
          <SceneView />
          <div class="overlay">
            <SliderCard />
            <NoTerrain />
            <div class="messages">
              <Readout />
              <HighlightCaption />
              <SourcePeek />
              <Notices />
            </div>
          </div>
          {!hasSubject && <EmptyState />}
        </div>
        {OpenCard && <OpenCard />}
      </main>
      {OpenDrawer && <OpenDrawer />}
    </>
  );
}
