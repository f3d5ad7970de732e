import { LuauError } from '../../runtime';
import { castString } from '../instances/arguments';
import { defineBehaviour } from '../instances/behaviour';
import type { Instance } from '../instances/instance';
import { decodeJson, encodeJson } from './json';

/** No script reaches the network. A request fails as it does in a game that has not allowed them. */
function refuseRequest({ world }: Instance): never {
  world.report.notSimulated('HTTP requests');
  throw new LuauError('Http requests are not enabled. The preview never uses the network.');
}

const hex = (number: number, digits: number): string =>
  number.toString(16).toUpperCase().padStart(digits, '0');

export const HTTP_SERVICE = defineBehaviour({
  className: 'HttpService',
  methods: {
    GetAsync: refuseRequest,
    PostAsync: refuseRequest,
    RequestAsync: refuseRequest,
    CreateWebStreamClient: refuseRequest,
    JSONDecode: ({ world }, json) => decodeJson(world.runtime, castString(json, 1)),
    JSONEncode({ world }, value) {
      const encoded = encodeJson(world.runtime, value);
      if (!encoded) throw new LuauError("Can't convert to JSON");
      return encoded.json;
    },
    UrlEncode({ world }, value) {
      const text = castString(value, 1);
      world.runtime.spend(text.length);
      world.runtime.allocate(text.length * 3);
      return text.replace(/[^A-Za-z0-9]/g, (character) => `%${hex(character.charCodeAt(0), 2)}`);
    },
    GenerateGUID({ world }, wrapsInBraces) {
      const guid = 'xxxxxxxx-xxxx-4xxx-8xxx-xxxxxxxxxxxx'.replace(/x/g, () =>
        hex(world.random.nextWord() >>> 28, 1),
      );
      return wrapsInBraces === false ? guid : `{${guid}}`;
    },
  },
});
