/** The names that every template has without defining them. */
import { words } from '../util/words';

export const MAKO_NAMES = words(
  'context self local parent next caller capture loop pageargs UNDEFINED STOP_RENDERING',
);

/** The public members of Mako's own objects. A member of `namespace` hides a def of that name. */
export const MAKO_MEMBERS: ReadonlyMap<string, ReadonlySet<string>> = new Map([
  ['context', words('get keys kwargs lookup write writer caller_stack namespaces')],
  ['loop', words('index reverse_index first last even odd cycle parent')],
  ['caller', words('body')],
  [
    'namespace',
    words(`body attr name uri filename module template context cache inherits callables
      get_namespace get_template get_cached include_file`),
  ],
]);

export const PYTHON_BUILTINS = words(`
  ArithmeticError AssertionError AttributeError BaseException BaseExceptionGroup BlockingIOError
  BrokenPipeError BufferError BytesWarning ChildProcessError ConnectionAbortedError
  ConnectionError ConnectionRefusedError ConnectionResetError DeprecationWarning EOFError Ellipsis
  EncodingWarning EnvironmentError Exception ExceptionGroup FileExistsError FileNotFoundError
  FloatingPointError FutureWarning GeneratorExit IOError ImportError ImportWarning
  IndentationError IndexError InterruptedError IsADirectoryError KeyError KeyboardInterrupt
  LookupError MemoryError ModuleNotFoundError NameError NotADirectoryError NotImplemented
  NotImplementedError OSError OverflowError PendingDeprecationWarning PermissionError
  ProcessLookupError PythonFinalizationError RecursionError ReferenceError ResourceWarning
  RuntimeError RuntimeWarning StopAsyncIteration StopIteration SyntaxError SyntaxWarning
  SystemError SystemExit TabError TimeoutError TypeError UnboundLocalError UnicodeDecodeError
  UnicodeEncodeError UnicodeError UnicodeTranslateError UnicodeWarning UserWarning ValueError
  Warning WindowsError ZeroDivisionError __debug__ __doc__ __import__ __name__ abs aiter all anext
  any ascii bin bool breakpoint bytearray bytes callable chr classmethod compile complex copyright
  credits delattr dict dir divmod enumerate eval exec exit filter float format frozenset getattr
  globals hasattr hash help hex id input int isinstance issubclass iter len license list locals
  map max memoryview min next object oct open ord pow print property quit range repr reversed
  round set setattr slice sorted staticmethod str sum super tuple type vars zip
`);
