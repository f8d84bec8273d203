/** Signs in to Node-RED's admin API. Gives a function that calls it, or null where the login is refused. */
export async function flowsAdmin(url, { name, password }) {
  const login = { client_id: "node-red-admin", grant_type: "password", scope: "*", username: name, password };
  const answer = await fetch(`${url}auth/token`, { method: "POST", body: new URLSearchParams(login) });
  if (!answer.ok) return null;
  const { access_token: token } = await answer.json();
  const headers = { Authorization: `Bearer ${token}`, Accept: "application/json", "Content-Type": "application/json" };
  return (path, body) => fetch(url + path, { headers, ...(body && { method: "POST", body: JSON.stringify(body) }) });
}

export const basic = ({ name, password }) => ({ Authorization: `Basic ${btoa(`${name}:${password}`)}` });
