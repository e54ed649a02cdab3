//! LaTeX's commands, as far as queries are written in them.

/// Each entry is a character and then its form in math mode.
pub const MATH: &str = r"
    ¬\neg ∧\land ∨\lor →\to ←\leftarrow ↔\leftrightarrow ⇒\Rightarrow ⇐\Leftarrow
    ⇔\Leftrightarrow ⟶\longrightarrow ⟵\longleftarrow ⟷\longleftrightarrow ⟹\Longrightarrow
    ⟸\Longleftarrow ⟺\Longleftrightarrow ⇝\rightsquigarrow ↝\rightsquigarrow ↦\mapsto ↑\uparrow
    ↓\downarrow ↕\updownarrow ⇑\Uparrow ⇓\Downarrow ↛\nrightarrow ↚\nleftarrow ↮\nleftrightarrow
    ⇏\nRightarrow ↠\twoheadrightarrow ↣\rightarrowtail ↪\hookrightarrow ⊸\multimap ⊃\supset
    ⊂\subset ⊇\supseteq ⊆\subseteq ⊐\sqsupset ⊏\sqsubset ⊒\sqsupseteq ⊑\sqsubseteq ≡\equiv
    ≢\not\equiv ≠\neq ≈\approx ≉\not\approx ≃\simeq ≅\cong ∼\sim ≤\leq ≥\geq ≺\prec ≻\succ ≼\preccurlyeq
    ≽\succcurlyeq ⪯\preceq ⪰\succeq ≪\ll ≫\gg ∈\in ∉\notin ∋\ni ⊢\vdash ⊣\dashv ⊨\vDash ⊬\nvdash
    ⊭\nvDash ⊩\Vdash ⊤\top ⊥\bot ⊕\oplus ⊗\otimes ⊖\ominus ⊙\odot ⊘\oslash ⊛\circledast
    ⊞\boxplus ⊟\boxminus ⊠\boxtimes ⊡\boxdot ⊓\sqcap ⊔\sqcup ∩\cap ∪\cup ⊎\uplus ∖\setminus
    ⊻\veebar ⊼\barwedge ⊽\overline{\lor} ⋀\bigwedge ⋁\bigvee ⋏\curlywedge ⋎\curlyvee ×\times
    ÷\div ±\pm ∓\mp ·\cdot ⋅\cdot ∘\circ ◦\circ •\bullet ∙\bullet ○\bigcirc ◯\bigcirc ∗\ast
    ⋆\star ★\bigstar †\dagger ‡\ddagger ∸\mathbin{\dot-} ∣\mid ∥\parallel ‖\| │| ⋈\bowtie □\Box
    ◻\Box ☐\Box ■\blacksquare ◇\Diamond ◊\lozenge ⋄\diamond ◆\blacklozenge △\triangle ∆\Delta
    ▽\triangledown ∇\nabla ▷\triangleright ◁\triangleleft ⊳\rhd ⊲\lhd ▲\blacktriangle
    ▼\blacktriangledown ∀\forall ∃\exists ∅\emptyset ∞\infty ∂\partial ℵ\aleph ℓ\ell √\surd
    ✓\checkmark ♭\flat ♮\natural ♯\sharp ♠\spadesuit ♣\clubsuit ♡\heartsuit ♢\diamondsuit
    ∴\therefore ∵\because ⟨\langle ⟩\rangle ⌈\lceil ⌉\rceil ⌊\lfloor ⌋\rfloor …\ldots ⋯\cdots
    ⋮\vdots §\mathsection ¶\mathparagraph ½\tfrac12 ⅓\tfrac13 ⅔\tfrac23 ¼\tfrac14 ¾\tfrac34
    ℕ\mathbb{N} ℤ\mathbb{Z} ℚ\mathbb{Q} ℝ\mathbb{R} 𝔹\mathbb{B} α\alpha β\beta γ\gamma δ\delta
    ε\varepsilon ϵ\epsilon ζ\zeta η\eta θ\theta ϑ\vartheta ι\iota κ\kappa λ\lambda μ\mu µ\mu
    ν\nu ξ\xi π\pi ρ\rho σ\sigma ς\varsigma τ\tau υ\upsilon φ\varphi ϕ\phi χ\chi ψ\psi ω\omega
    Γ\Gamma Δ\Delta Θ\Theta Λ\Lambda Ξ\Xi Π\Pi Σ\Sigma Υ\Upsilon Φ\Phi Ψ\Psi Ω\Omega −- οo ′{}'
    °{}^\circ ΑA ΒB ΕE ΖZ ΗH ΙI ΚK ΜM ΝN ΟO ΡP ΤT ΧX {\{ }\} \\backslash #\# $\mathdollar %\%
    &\& ~\sim";

/// Commands that only space, size or set upright what follows.
const LAYOUT: &str = "left right big bigl bigr Big Bigl Bigr bigg biggl biggr quad qquad displaystyle \
                      mathit mathrm text textit mathbin mathrel mathop mathord";

/// The form of `symbol` in math mode, if it is one character that has one.
pub fn form(symbol: &str) -> Option<&'static str> {
    let mut forms = MATH.split_ascii_whitespace().filter_map(|entry| entry.strip_prefix(symbol));
    (!symbol.is_ascii() && symbol.chars().count() == 1)
        .then(|| forms.find(|form| form.starts_with('\\')))?
}

/// The command that `text` starts with, backslash included.
fn command(text: &str) -> Option<&str> {
    let letters = text.strip_prefix('\\')?.bytes().take_while(u8::is_ascii_alphabetic).count();
    Some(&text[..=letters])
}

/// The letter whose command `text` starts with, and the length of that.
pub fn letter(text: &str) -> Option<(char, usize)> {
    let command = command(text)?;
    let mut stems = MATH.split_ascii_whitespace().filter_map(|entry| entry.strip_suffix(command));
    let letter = stems.find_map(|stem| stem.parse::<char>().ok().filter(|c| c.is_alphabetic()))?;
    Some((letter, command.len()))
}

/// The length of the markup without a meaning that `text` starts with.
pub fn layout(text: &str) -> Option<usize> {
    match text.as_bytes() {
        [b'$', ..] | [b'\\', b'{' | b'}', ..] => Some(1),
        [b'\\', b' ' | b',' | b';' | b':' | b'!' | b'(' | b')' | b'[' | b']', ..] => Some(2),
        _ => command(text)
            .filter(|name| LAYOUT.split(' ').any(|known| known == &name[1..]))
            .map(str::len),
    }
}
