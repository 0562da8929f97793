import type { TProtocol } from 'thrift';
import { Thrift } from 'thrift';
import * as types from './generated/TCLIService_types';
import { MessageInput } from './message-input';
import { MessageWriter } from './message-writer';

type Types = typeof types;
type MethodOf<TypeName> = TypeName extends `T${infer Name}Req` ? Name : never;

/** The calls of TCLIService. Each takes one `T<Method>Req` and returns one `T<Method>Resp`. */
export type Method = MethodOf<keyof Types>;
export type Request<M extends Method> = InstanceType<Types[`T${M}Req`]>;
export type Response<M extends Method> = InstanceType<Types[`T${M}Resp`]>;

/** What generated classes have, and their declarations leave out. A field that was not sent is `null`. */
interface Struct {
  read(input: TProtocol): void;
  write(output: TProtocol): void;
}
type StructClass = new (fields?: object) => Struct;

const REQUEST_FIELD = 1;
const RESPONSE_FIELD = 0;

const classOf = (name: `T${Method}${'Req' | 'Resp'}`): StructClass => types[name] as unknown as StructClass;

export const isMethod = (name: string): name is Method => Object.hasOwn(types, `T${name}Req`);

/** One whole message, of which the header has been read. Reading throws on bytes that are not Thrift. */
export class MessageReader {
  readonly name: string;
  readonly type: Thrift.MessageType;
  readonly sequence: number;
  readonly #input: TProtocol;

  constructor(bytes: Buffer) {
    this.#input = new MessageInput(bytes);
    ({ fname: this.name, mtype: this.type, rseqid: this.sequence } = this.#input.readMessageBegin());
  }

  /** Throws a `TProtocolException` where a required field is missing. */
  request<M extends Method>(method: M): Request<M> {
    const Class = classOf(`T${method}Req`);
    // Only the constructor checks for required fields.
    return new Class(this.#field(REQUEST_FIELD, new Class())) as unknown as Request<M>;
  }

  response<M extends Method>(method: M): Response<M> {
    if (this.type === Thrift.MessageType.EXCEPTION) {
      const exception = new Thrift.TApplicationException();
      exception.read(this.#input);
      throw exception;
    }
    return this.#field(RESPONSE_FIELD, new (classOf(`T${method}Resp`))()) as unknown as Response<M>;
  }

  #field(id: number, struct: Struct): Struct {
    for (;;) {
      const { ftype, fid } = this.#input.readFieldBegin();
      if (ftype === Thrift.Type.STOP) return struct;
      if (fid === id && ftype === Thrift.Type.STRUCT) struct.read(this.#input);
      else this.#input.skip(ftype);
    }
  }
}

export function encodeRequest<M extends Method>(method: M, sequence: number, request: Request<M>): Buffer[] {
  return encode(method, Thrift.MessageType.CALL, sequence, REQUEST_FIELD, new (classOf(`T${method}Req`))(request));
}

/** The structs inside `response` must be instances of the generated classes: they are written without being copied. */
export function encodeResponse<M extends Method>(method: M, sequence: number, response: Response<M>): Buffer[] {
  const struct = Object.assign(new (classOf(`T${method}Resp`))(), response);
  return encode(method, Thrift.MessageType.REPLY, sequence, RESPONSE_FIELD, struct);
}

export function encodeException(name: string, sequence: number, exception: Thrift.TApplicationException): Buffer[] {
  const output = new MessageWriter();
  output.writeMessageBegin(name, Thrift.MessageType.EXCEPTION, sequence);
  // The library keeps an exception's kind in `type`, but writes `code`.
  Object.assign(exception, { code: (exception as { type?: number }).type }).write(output);
  return output.finish();
}

function encode(method: Method, type: Thrift.MessageType, sequence: number, field: number, struct: Struct): Buffer[] {
  const output = new MessageWriter();
  output.writeMessageBegin(method, type, sequence);
  output.writeFieldBegin('', Thrift.Type.STRUCT, field);
  struct.write(output);
  output.writeFieldStop();
  return output.finish();
}
