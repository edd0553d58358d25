export function Logo() {
  return (
    <span class="logo">
      <svg viewBox="0 0 32 32" aria-hidden="true">
        <rect width="32" height="32" rx="8" />
        <path class="fan" d="M12 18C17 15 19 7 27 6V21C20 21 17 20 12 18Z" />
        <path class="line" d="M5 22C8 23 9 20 12 18S20 13 26 13" />
      </svg>
      <span>Windcast</span>
    </span>
  );
}
