/**
 * The stand-in player. As in Roblox, it joins after the script has started, and its character
 * comes a moment later. A script that asks sooner, and listens for neither, gets them at once.
 */
import { CFrame } from '../../datatypes/cframe';
import { Vector3 } from '../../datatypes/vector3';
import { NONE, Table, type Results, type Value } from '../../runtime';
import { castVector3 } from '../datatypes/casts';
import { defineBehaviour, type Behaviour } from '../instances/behaviour';
import { Instance } from '../instances/instance';
import { Model } from '../instances/model';
import { Part } from '../instances/part';
import { attach, destroy, setParent } from '../instances/tree';
import type { World } from '../world';

const NAME = 'Player1';
const BODY: readonly [name: string, heightStuds: number, size: Vector3][] = [
  ['HumanoidRootPart', 0, new Vector3(2, 2, 1)],
  ['Head', 1.5, new Vector3(1.2, 1.2, 1.2)],
  ['Torso', 0, new Vector3(2, 2, 1)],
  ['UpperTorso', 0.2, new Vector3(2, 1.6, 1)],
  ['LowerTorso', -0.8, new Vector3(2, 0.4, 1)],
];

class Player extends Instance {
  hasSpawned = false;

  /** Reading it may bring the character in. */
  get character(): Model | undefined {
    if (!this.hasSpawned && !this.world.scripts.mention('CharacterAdded')) this.spawn();
    const character = this.stored?.get('Character');
    return character instanceof Model ? character : undefined;
  }

  join(): void {
    if (!this.isDestroyed && !this.parent) {
      const players = this.world.service('Players');
      setParent(this, players);
      players.fire('PlayerAdded', this);
    }
  }

  spawn(): Model {
    const { workspace } = this.world;
    this.hasSpawned = true;
    const old = this.stored?.get('Character');
    if (old instanceof Instance) {
      this.fire('CharacterRemoving', old);
      destroy(old);
    }
    const character = createCharacter(this.world);
    const camera = workspace.get('CurrentCamera');
    if (camera instanceof Instance) camera.store('CameraSubject', character.childNamed('Humanoid'));
    this.store('Character', character);
    setParent(character, workspace);
    this.changed('Character');
    this.fire('CharacterAdded', character);
    this.fire('CharacterAppearanceLoaded', character);
    return character;
  }
}

class Players extends Instance {
  standIn: Player | undefined = undefined;

  /** The players as a script sees them now. */
  get present(): Player[] {
    const { standIn, world } = this;
    world.clues.wantsPlayer = true;
    if (!world.scripts.mention('PlayerAdded')) standIn?.join();
    return standIn?.parent === this ? [standIn] : [];
  }

  override references(): Value[] {
    return [...super.references(), this.standIn];
  }
}

/** Adds the stand-in to the run. A script of StarterCharacterScripts moves into its character. */
export function addPlayer(world: World, entry: Instance): void {
  const players = world.service('Players');
  const player = world.createAs(Player, 'Player').store('UserId', 1).store('DisplayName', NAME);
  player.name = NAME;
  for (const name of ['Backpack', 'PlayerGui', 'PlayerScripts']) attach(world.create(name), player);
  if (players instanceof Players) players.standIn = player;

  if (world.setup.isClient) player.join();
  if (entry.parent?.isA('StarterCharacterScripts')) attach(entry, player.spawn());
  world.scheduler.later(0, [], () => player.join());
  world.scheduler.later(0, [], () => {
    if (!player.hasSpawned && players.get('CharacterAutoLoads')) player.spawn();
  });
}

/** It is invisible, and rays pass through it, so that it never changes the terrain or the picture. */
function createCharacter(world: World): Model {
  const character = world.createAs(Model, 'Model');
  character.name = NAME;
  for (const [name, heightStuds, size] of BODY) {
    const part = world.createAs(Part, 'Part').store('Transparency', 1);
    part.store('CanQuery', false).store('CanCollide', false).name = name;
    part.cframe = CFrame.at(0, heightStuds, 0);
    part.size = size;
    attach(part, character);
  }
  const root = character.childNamed('HumanoidRootPart');
  const humanoid = world.create('Humanoid').store('RootPart', root);
  attach(world.create('Animator'), humanoid);
  attach(humanoid, character);
  return character.store('PrimaryPart', root);
}

const PLAYERS = defineBehaviour({
  className: 'Players',
  type: Players,
  events: ['PlayerAdded'],
  properties: {
    LocalPlayer: { get: (self) => self.present.at(0) ?? self.standIn },
    NumPlayers: { get: (self) => self.present.length },
  },
  methods: {
    GetPlayers: (self) => Table.of(self.present),
    GetChildren: (self) => Table.of(self.present),
    GetPlayerByUserId: (self, id) => self.present.find((player) => player.get('UserId') === id),
    GetPlayerFromCharacter: (self, model) =>
      self.present.find((player) => model !== undefined && player.character === model),
  },
});

function loadCharacter(player: Player): Results {
  return player.world.scheduler.sleep(0, () => {
    player.spawn();
    return NONE;
  });
}

const PLAYER = defineBehaviour({
  className: 'Player',
  type: Player,
  events: ['CharacterAdded', 'CharacterAppearanceLoaded', 'CharacterRemoving'],
  properties: {
    Character: {
      get: (self) => self.character,
      set(self, character) {
        self.hasSpawned = true;
        self.store('Character', character);
      },
    },
  },
  methods: {
    LoadCharacter: loadCharacter,
    LoadCharacterAsync: loadCharacter,
    HasAppearanceLoaded: (self) => self.hasSpawned,
    DistanceFromCharacter(self, point) {
      const head = self.character?.childNamed('Head');
      return head instanceof Part
        ? head.cframe.position.subtract(castVector3(self.world.runtime, point, 1)).magnitude
        : 0;
    },
  },
});

export const PLAYER_BEHAVIOURS: readonly Behaviour[] = [PLAYERS, PLAYER];
