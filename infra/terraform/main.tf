terraform {
  required_version = ">= 1.6"
  required_providers {
    hcloud = {
      source  = "hetznercloud/hcloud"
      version = "~> 1.58"
    }
  }
}

# The token comes from HCLOUD_TOKEN, so it is in no file.
provider "hcloud" {}

locals {
  everyone = ["0.0.0.0/0", "::/0"]
  open_ports = {
    "22"   = var.admin_cidrs
    "6443" = var.admin_cidrs
    "80"   = local.everyone
    "443"  = local.everyone
  }
}

resource "hcloud_ssh_key" "admin" {
  name       = var.name
  public_key = file(pathexpand(var.ssh_public_key_file))
}

resource "hcloud_firewall" "server" {
  name = var.name

  dynamic "rule" {
    for_each = local.open_ports
    content {
      direction  = "in"
      protocol   = "tcp"
      port       = rule.key
      source_ips = rule.value
    }
  }

  rule {
    direction  = "in"
    protocol   = "icmp"
    source_ips = local.everyone
  }
}

resource "hcloud_server" "server" {
  name               = var.name
  server_type        = var.server_type
  location           = var.location
  image              = "debian-13"
  ssh_keys           = [hcloud_ssh_key.admin.id]
  firewall_ids       = [hcloud_firewall.server.id]
  backups            = true
  delete_protection  = var.protect
  rebuild_protection = var.protect
  user_data          = templatefile("${path.module}/cloud-init.yml", { k3s_channel = var.k3s_channel })

  # A change to any of these would replace the server, with the database on it.
  lifecycle {
    ignore_changes = [image, location, ssh_keys, user_data]
  }
}

output "ip" {
  description = "The address for your DNS records"
  value       = hcloud_server.server.ipv4_address
}
