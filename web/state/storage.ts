const SHELF = 'kept';

/** A browser that blocks storage throws at any use of it. The page then works as ever, but forgets. */
export function tabStorage(): Storage | undefined {
  try {
    return sessionStorage;
  } catch {
    return undefined;
  }
}

let database: Promise<IDBDatabase> | undefined;

function openDatabase(): Promise<IDBDatabase> {
  return new Promise((resolve, reject) => {
    const opening = indexedDB.open('hgrd', 1);
    opening.onupgradeneeded = () => opening.result.createObjectStore(SHELF);
    opening.onsuccess = () => resolve(opening.result);
    opening.onerror = () => reject(opening.error);
  });
}

async function transact<Result>(mode: IDBTransactionMode, ask: (shelf: IDBObjectStore) => IDBRequest): Promise<Result> {
  database ??= openDatabase();
  const transaction = (await database).transaction(SHELF, mode);
  const request = ask(transaction.objectStore(SHELF));
  return new Promise((resolve, reject) => {
    transaction.oncomplete = () => resolve(request.result);
    transaction.onabort = () => reject(transaction.error);
  });
}

export function loadStored<Value>(key: string): Promise<Value | undefined> {
  return transact<Value>('readonly', (shelf) => shelf.get(key)).catch(() => undefined);
}

/** Resolves to whether the browser kept it. */
export function store(key: string, value: unknown): Promise<boolean> {
  return transact('readwrite', (shelf) => shelf.put(value, key)).then(
    () => true,
    () => false,
  );
}

export async function eraseStored(key: string): Promise<void> {
  await transact('readwrite', (shelf) => shelf.delete(key)).catch(() => {});
}

/** In ascending order. */
export function keysStarting(prefix: string): Promise<string[]> {
  const ask = (shelf: IDBObjectStore): IDBRequest => shelf.getAllKeys(IDBKeyRange.bound(prefix, `${prefix}\uffff`));
  return transact<string[]>('readonly', ask).catch(() => []);
}
