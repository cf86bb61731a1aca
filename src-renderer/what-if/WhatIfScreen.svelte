<div class="screen"><div class="toolbar"><h1>What if</h1></div></div>
